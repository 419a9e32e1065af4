package dev.repoquest.server.classroom;

import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Account;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.server.classroom.roster.Person;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Works out how a class is doing in one quest, as of {@code now}. It takes one learner at a time,
 * so that a large class's submissions are never in memory together.
 */
final class ReportBuilder {
  /** Far slower than the class is this many times its median, and no less than half an hour. */
  private static final int SLOW_FACTOR = 3;

  private static final long SLOW_SECONDS = 1_800;
  private static final int FEWEST_TO_COMPARE = 3;

  private final Assignment assignment;
  private final Edition edition;
  private final Map<Long, CiStatuses.Status> checks;
  private final Instant now;
  private final Messages text;
  private final List<ClassReport.Learner> rows = new ArrayList<>();
  private final Map<String, FailureCount> failures = new HashMap<>();

  ReportBuilder(
      Assignment assignment,
      Edition edition,
      Map<Long, CiStatuses.Status> checks,
      Instant now,
      Messages text) {
    this.assignment = assignment;
    this.edition = edition;
    this.checks = checks;
    this.now = now;
    this.text = text;
  }

  /**
   * Adds a row, and returns it. {@code person} is who their seat, or else their account, says that
   * they are.
   */
  ClassReport.Learner add(ClassTable.Member member, Person person, LearnerWork work) {
    CellBuilder builder = new CellBuilder(assignment, edition, work, now);
    List<ClassReport.Cell> cells = builder.cells();
    Optional<Run> run = work.shownRun();
    ClassReport.Learner row =
        new ClassReport.Learner(
            member.login(),
            person.name(),
            run.map(Run::id).orElse(null),
            run.map(Run::repository).filter(RepoRef::exists).map(RepoRef::fullName).orElse(""),
            run.map(found -> Messages.key(found.state())).orElse(ClassReport.Cell.NOT_STARTED),
            work.runs().size(),
            run.map(found -> checks.get(found.id())).map(CiStatuses.Status::state).orElse(""),
            cells.stream().anyMatch(ClassReport.Cell::late),
            run.filter(Run::unfinished).map(this::obstacle).orElse(""),
            cells,
            builder.total(cells),
            new ClassReport.Identity(
                Account.lastingId(member.id(), member.createdAt()),
                person.email(),
                person.studentId()));
    rows.add(row);
    for (ClassReport.Cell cell : cells) {
      failuresIn(cell.label()).add(work.history().of(cell.label()), edition.id());
    }
    return row;
  }

  /** {@code testNames} gives those of a chapter, by its label. */
  ClassReport.Assigned build(Function<String, List<String>> testNames) {
    List<ClassReport.Summary> summaries = new ArrayList<>();
    Set<String> failedBefore = new HashSet<>();
    for (Chapter chapter : edition.quest().chapters()) {
      summaries.add(
          summary(
              summaries.size(),
              failuresIn(chapter.label())
                  .commonest(() -> testNames.apply(chapter.label()), failedBefore)));
    }
    List<ClassReport.Learner> learners =
        rows.stream()
            .map(row -> row.help().isEmpty() ? row.withHelp(slowness(row, summaries)) : row)
            .sorted(Comparator.comparing(ClassReport.Learner::login, String.CASE_INSENSITIVE_ORDER))
            .toList();
    Instant due = assignment.schedule().due();
    return new ClassReport.Assigned(
        assignment.quest(),
        assignment.title(),
        due == null ? null : due.toString(),
        summaries,
        learners,
        CellBuilder.maxScore(edition.quest()));
  }

  private ClassReport.Summary summary(int index, List<ClassReport.FailingTest> failing) {
    Chapter chapter = edition.quest().chapters().get(index);
    List<ClassReport.Cell> cells = rows.stream().map(row -> row.chapters().get(index)).toList();
    long[] times =
        cells.stream()
            .filter(cell -> cell.state().equals(ClassReport.Cell.DONE))
            .mapToLong(ClassReport.Cell::seconds)
            .sorted()
            .toArray();
    long here =
        cells.stream().filter(cell -> cell.state().equals(ClassReport.Cell.IN_PROGRESS)).count();
    Long median =
        times.length == 0 ? null : (times[(times.length - 1) / 2] + times[times.length / 2]) / 2;
    return new ClassReport.Summary(
        chapter.label(),
        chapter.title(),
        times.length,
        (int) here,
        median,
        CellBuilder.questions(chapter)
            .map(question -> new ClassReport.Prompt(question.id(), question.prompt()))
            .toList(),
        chapter.tests().points(),
        failing);
  }

  private FailureCount failuresIn(String label) {
    return failures.computeIfAbsent(label, unused -> new FailureCount());
  }

  private String obstacle(Run run) {
    WaitReason reason = run.status().waitReason();
    return run.state() == RunStatus.State.BLOCKED || reason.restorable()
        ? text.get("class.help-blocked", Messages.key(reason).replace('-', ' '))
        : "";
  }

  private String slowness(ClassReport.Learner row, List<ClassReport.Summary> summaries) {
    if (row.state().equals(Messages.key(RunStatus.State.ABANDONED))) {
      return "";
    }
    for (int index = 0; index < summaries.size(); index++) {
      ClassReport.Summary chapter = summaries.get(index);
      ClassReport.Cell cell = row.chapters().get(index);
      Long median = chapter.medianSeconds();
      if (median != null
          && chapter.done() >= FEWEST_TO_COMPARE
          && cell.state().equals(ClassReport.Cell.IN_PROGRESS)
          && cell.seconds() > Math.max(SLOW_SECONDS, SLOW_FACTOR * median)) {
        return text.get(
            "class.help-slow",
            ClassGrid.duration(cell.seconds(), text),
            chapter.title(),
            ClassGrid.duration(median, text));
      }
    }
    return "";
  }
}
