package dev.repoquest.run.view;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Numbering;
import dev.repoquest.quest.Patterns;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.quest.Template;
import dev.repoquest.quest.TemplateValues;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Facts;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostLinks;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A quest's text as one learner reads it, in Markdown.
 *
 * @param verdicts the latest of each chapter that has one, by its index in the run
 */
public record RunText(
    Run run, Quest quest, HostLinks links, Messages messages, Map<Integer, Verdict> verdicts) {
  private static final int MAX_LISTED = 30;

  /** For text that says nothing of tests' results. */
  public RunText(Run run, Quest quest, HostLinks links, Messages messages) {
    this(run, quest, links, messages, Map.of());
  }

  public Optional<Verdict> verdict(ChapterRun chapterRun) {
    return Optional.ofNullable(verdicts.get(chapterRun.index()));
  }

  public String render(String template) {
    if (!template.contains("{")) {
      return template;
    }
    TemplateValues templateValues = names();
    return Numbering.caption(Template.of(template, templateValues).render(), templateValues);
  }

  /** In a regular expression, a value stands for its own text. */
  public String renderPattern(String template) {
    return Patterns.fill(template, names());
  }

  private TemplateValues names() {
    Run.Enrolment enrolment = run.enrolment();
    TemplateValues templateValues =
        new TemplateValues(
                links.assets(run.edition()), links.repository(run), run.repository().name())
            .definedBy(quest, enrolment.variant(), enrolment.key(), messages);
    for (ChapterRun chapterRun : run.chapters()) {
      if (chapterRun.issue() != null && chapterRun.phase() != ChapterRun.Phase.SKIPPED) {
        templateValues.chapter(
            chapterRun.label(),
            "#" + chapterRun.issue(),
            "#" + requireNonNullElse(chapterRun.pull(), chapterRun.issue()),
            chapterRun.branch().name());
      }
    }
    Facts facts = run.facts();
    facts.templateValues().forEach(templateValues::value);
    for (String id :
        run.current().flatMap(this::script).map(StepScript::commitIds).orElse(List.of())) {
      facts
          .commit(id)
          .ifPresent(commit -> templateValues.commit(id, CommitGraph.abbreviate(commit.name())));
    }
    return templateValues.flag(TemplateValues.OFFLINE, links.isOffline());
  }

  /** The label stands in for a chapter that an update has taken out. */
  public String title(ChapterRun chapterRun) {
    return quest.find(chapterRun.label()).map(Chapter::title).orElse(chapterRun.label());
  }

  public Optional<StepScript> script(ChapterRun chapterRun) {
    return quest.find(chapterRun.label()).flatMap(Chapter::script);
  }

  /** The step that the learner is at in a chapter. */
  public Optional<Step> step(ChapterRun chapterRun) {
    return chapterRun
        .steps()
        .flatMap(progress -> script(chapterRun).flatMap(script -> script.step(progress.step())));
  }

  /** The first line of each step that has been passed in a chapter. */
  public List<String> passedSteps(ChapterRun chapterRun) {
    return chapterRun.steps().stream()
        .flatMap(progress -> progress.passed().stream())
        .flatMap(id -> script(chapterRun).flatMap(script -> script.step(id)).stream())
        .map(step -> render(step.goal()).strip().lines().findFirst().orElse(""))
        .toList();
  }

  /** Says where work has gone that belongs elsewhere, and gives the commands that move it. */
  public Optional<String> misplacedWork() {
    return Optional.ofNullable(run.recentHistory().misplaced())
        .filter(work -> run.unfinished())
        .map(
            work -> {
              String what =
                  work.branch().isEmpty()
                      ? messages.get("misplaced.detached")
                      : messages.of("misplaced", work.kind(), Escaping.code(work.branch()));
              String where =
                  work.target().isEmpty()
                      ? messages.get("misplaced.own-branch")
                      : messages.get(
                          work.conflicts() ? "misplaced.conflicts" : "misplaced.target",
                          Escaping.code(work.target()));
              return what + " " + where + "\n\n" + Escaping.commands(work.commands());
            });
  }

  /** What the author has to say at the end; may be empty. */
  public String lastWord() {
    return render(quest.about().ending().lastWord());
  }

  /** How many of the current step's hints have not been revealed. */
  public int stepHintsLeft(ChapterRun chapterRun) {
    return Math.max(
        0,
        step(chapterRun).map(step -> step.hints().size()).orElse(0) - stepHintsShown(chapterRun));
  }

  private static int stepHintsShown(ChapterRun chapterRun) {
    return chapterRun
        .steps()
        .map(progress -> progress.hints().getOrDefault(progress.step(), 0))
        .orElse(0);
  }

  /** One sentence, in plain text, on what the run is waiting for. */
  public String waitingFor() {
    List<UnsolvedChapter> unsolved =
        run.status().waitReason() == WaitReason.NOTHING ? UnsolvedChapter.in(this) : List.of();
    if (!unsolved.isEmpty()) {
      return unsolved.stream().allMatch(UnsolvedChapter::isBeingTested)
          ? messages.get("awaited.last-verdict")
          : messages.get("awaited.unsolved", unsolved.size(), quest.chapters().size());
    }
    boolean passes =
        run.current()
            .flatMap(this::verdict)
            .filter(verdict -> verdict.state() == Verdict.State.PASSED)
            .isPresent();
    if (passes && run.status().waitReason() == WaitReason.MERGE) {
      return messages.get("awaited.merge-passing");
    }
    String branch = run.current().map(chapterRun -> chapterRun.branch().name()).orElse("");
    return messages.of(
        "awaited", run.status().waitReason(), branch, run.repository().defaultBranch());
  }

  /** The hints of a chapter that have been revealed. */
  public List<String> hints(ChapterRun chapterRun) {
    List<String> hints = quest.find(chapterRun.label()).map(Chapter::hints).orElse(List.of());
    Stream<String> ofStep =
        step(chapterRun).stream()
            .flatMap(step -> step.hints().stream())
            .limit(stepHintsShown(chapterRun));
    return Stream.concat(ofStep, hints.stream().limit(chapterRun.progress().hints()))
        .map(this::render)
        .toList();
  }

  /** Names the files that went back to the reference solution; empty if none did. */
  public String restoredFiles(ChapterRun chapterRun) {
    List<String> files = chapterRun.branch().restored();
    return files.isEmpty()
        ? ""
        : messages.get("pull.restored") + "\n\n" + list(files, chapterRun.branch().base());
  }

  /** Says that the chapter before has work which this one lacks, and how to get it; or is empty. */
  public String earlierWork(ChapterRun chapterRun) {
    if (!chapterRun.branch().lacksEarlierWork()) {
      return "";
    }
    ChapterRun.Branch earlier = run.lastWorkedInBefore(chapterRun).branch();
    return messages.get(
        "pull.earlier-work", Escaping.markdown(earlier.name()), earlier.head().substring(0, 10));
  }

  /** A list of files, each linked to its version in a commit. */
  public String list(Collection<String> files, String commit) {
    String list =
        files.stream()
            .limit(MAX_LISTED)
            .map(
                file ->
                    "- [" + Escaping.markdown(file) + "](" + links.file(run, commit, file) + ")")
            .collect(joining("\n"));
    return files.size() > MAX_LISTED
        ? list + "\n- " + messages.get("pull.more-files", files.size() - MAX_LISTED)
        : list;
  }

  public String pullBody(ChapterRun chapterRun) {
    // The keyword is Forgejo's, so it is not translated.
    String resolves =
        "Resolves #"
            + chapterRun.issue()
            + ". "
            + messages.get(
                quest.chapter(chapterRun.label()).endsWithItsSteps()
                    ? "pull.reminder-steps"
                    : "pull.reminder");
    return Stream.of(
            resolves,
            render(quest.chapter(chapterRun.label()).pull().body()),
            restoredFiles(chapterRun),
            earlierWork(chapterRun))
        .filter(part -> !part.isBlank())
        .collect(joining("\n\n"));
  }

  public RunText assuming(ChapterRun chapterRun) {
    return new RunText(run.with(chapterRun), quest, links, messages, verdicts);
  }
}
