package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.grading.ReportText;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Assistance;
import dev.repoquest.run.course.Points;
import dev.repoquest.run.course.Submission;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.grading.ReferenceTable;
import dev.repoquest.server.scores.ChapterScore;
import dev.repoquest.server.scores.KeptCommit;
import dev.repoquest.server.scores.TestedSubmission;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts all that one learner has done and been given in an assignment into the order of time. */
public final class Timeline {
  /** Each submission's commits are a query, and nobody reads further back than this. */
  private static final int MAX_SUBMISSIONS = 500;

  /**
   * One thing that happened.
   *
   * @param chapter its title; empty for the start of a run
   * @param details the commits that it brought and the tests that it failed, or a comment
   */
  public record Event(Instant time, String chapter, String text, List<String> details) {}

  private final Assignment assignment;
  private final Edition edition;
  private final LearnerWork work;
  private final Database database;
  private final Messages text;
  private final List<Event> events = new ArrayList<>();
  private final Set<String> listedCommits = new HashSet<>();
  private final Map<List<String>, List<String>> testNames = new HashMap<>();

  Timeline(
      Assignment assignment, Edition edition, LearnerWork work, Database database, Messages text) {
    this.assignment = assignment;
    this.edition = edition;
    this.work = work;
    this.database = database;
    this.text = text;
  }

  List<Event> events() {
    Set<TestedSubmission> scored =
        edition.quest().chapters().stream()
            .flatMap(
                chapter -> Stream.ofNullable(work.score(assignment, edition, chapter).scored()))
            .collect(toSet());
    List<TestedSubmission> submissions = work.history().submissions();
    submissions.stream()
        .skip(Math.max(0, submissions.size() - MAX_SUBMISSIONS))
        .forEach(each -> addSubmission(each, scored.contains(each)));
    work.runs().forEach(this::addRun);
    for (Assistance given : work.history().assistance()) {
      add(
          given.time(),
          given.chapter(),
          text.of("timeline", given.kind(), given.number()),
          List.of());
    }
    for (ManualScoreTable.ManualScore given : work.manualScores()) {
      String what =
          given.points() == null
              ? text.get("timeline.no-manual", given.givenBy())
              : text.get("timeline.manual", given.givenBy(), Points.format(given.points()));
      add(given.givenAt().toEpochMilli(), given.chapter(), what, given.comment().lines().toList());
    }
    return events.stream().sorted(Comparator.comparing(Event::time)).toList();
  }

  private void addRun(Run run) {
    add(
        run.enrolment().startedAt(),
        "",
        text.get("timeline.started", run.repository().name()),
        List.of());
    for (ChapterRun chapterRun : run.chapters()) {
      ChapterRun.Ending ending = chapterRun.progress().endedBy();
      if (chapterRun.ended()) {
        add(
            chapterRun.progress().endedAt(),
            chapterRun.label(),
            ending == null ? text.get("timeline.ended") : text.of("timeline.ended", ending),
            List.of());
      }
    }
  }

  private void addSubmission(TestedSubmission tested, boolean scored) {
    Submission submission = tested.submission();
    Optional<TestedSubmission.Result> result = tested.result(edition.id());
    List<String> parts =
        new ArrayList<>(
            List.of(text.get("timeline.commit", CommitGraph.abbreviate(submission.commit()))));
    if (submission.isScoredBySteps()) {
      parts.add(
          text.get("timeline.steps", submission.steps().passed(), submission.steps().total()));
    }
    result.ifPresent(found -> parts.add(ReportText.count(found.passed(), found.total(), text)));
    if (scored) {
      parts.add(text.get("timeline.scored"));
    } else if (work.history().cameAfterFreeze(submission)) {
      parts.add(text.get("timeline.frozen"));
    } else if (ChapterScore.isLate(
        submission.arrivedAt(),
        assignment.schedule().deadline(submission.chapter(), work.extension()))) {
      parts.add(text.get("timeline.late"));
    }
    List<String> details = new ArrayList<>(newCommits(submission));
    result
        .map(found -> failing(found, submission.chapter()))
        .filter(names -> !names.isEmpty())
        .ifPresent(names -> details.add(text.get("timeline.failing", names)));
    add(submission.arrivedAt(), submission.chapter(), String.join(" · ", parts), details);
  }

  private List<String> newCommits(Submission submission) {
    List<String> lines = new ArrayList<>();
    for (KeptCommit.OwnCommit commit :
        KeptCommit.of(submission, database).map(KeptCommit::commits).orElse(List.of())) {
      if (listedCommits.add(commit.id())) {
        lines.add(CommitGraph.abbreviate(commit.id()) + " " + commit.subject());
      }
    }
    return lines;
  }

  private String failing(TestedSubmission.Result result, String chapter) {
    if (!result.outcomes().contains("-")) {
      return "";
    }
    List<String> names =
        testNames.computeIfAbsent(
            List.of(result.edition(), chapter),
            unused -> new ReferenceTable(database).testNames(result.edition(), chapter));
    return Escaping.shortLine(
        IntStream.range(0, Math.min(names.size(), result.outcomes().length()))
            .filter(test -> result.outcomes().charAt(test) == '-')
            .mapToObj(names::get)
            .collect(joining("; ")),
        300);
  }

  private void add(long time, String label, String what, List<String> details) {
    events.add(
        new Event(
            Instant.ofEpochMilli(time),
            edition.quest().find(label).map(Chapter::title).orElse(label),
            what,
            details));
  }
}
