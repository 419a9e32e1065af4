package dev.repoquest.run.view;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Words;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Names;
import dev.repoquest.quest.Numbering;
import dev.repoquest.quest.Patterns;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Script;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.Template;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.host.Links;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A quest's text as one learner reads it, in Markdown. */
public record RunText(Run run, Quest quest, Links links, Messages messages) {
  private static final int MAX_LISTED = 30;

  public String render(String template) {
    if (!template.contains("{")) {
      return template;
    }
    Names names = names();
    return Numbering.caption(Template.of(template, names).render(), names);
  }

  /** In a regular expression, a value stands for its own text. */
  public String renderPattern(String template) {
    return Patterns.fill(template, names());
  }

  private Names names() {
    Run.Enrolment enrolment = run.enrolment();
    Names names =
        new Names(links.assets(run.edition()), links.repository(run), run.place().name())
            .definedBy(quest, enrolment.variant(), enrolment.key(), messages);
    for (Stage stage : run.stages()) {
      if (stage.issue() != null && stage.phase() != Stage.Phase.SKIPPED) {
        names.chapter(
            stage.label(),
            "#" + stage.issue(),
            "#" + requireNonNullElse(stage.pull(), stage.issue()),
            stage.branch().name());
      }
    }
    Names.FORK_FACTS.stream()
        .filter(run.facts()::containsKey)
        .forEach(fact -> names.value(fact, run.facts().getOrDefault(fact, "")));
    return names;
  }

  /** The step that the learner is at in a chapter. */
  public Optional<Step> step(Stage stage) {
    return stage
        .walk()
        .flatMap(
            walk ->
                quest
                    .find(stage.label())
                    .flatMap(Chapter::script)
                    .flatMap(script -> script.step(walk.step())));
  }

  /** How many of the current step's hints have not been revealed. */
  public int stepHintsLeft(Stage stage) {
    return Math.max(
        0, step(stage).map(step -> step.hints().size()).orElse(0) - stepHintsShown(stage));
  }

  private static int stepHintsShown(Stage stage) {
    return stage.walk().map(walk -> walk.hints().getOrDefault(walk.step(), 0)).orElse(0);
  }

  /** One sentence, in plain text, on what the run is waiting for. */
  public String awaited() {
    String branch = run.current().map(stage -> stage.branch().name()).orElse("");
    return messages.of("awaited", run.status().awaited(), branch, run.place().defaultBranch());
  }

  /** The hints of a chapter that have been revealed. */
  public List<String> hints(Stage stage) {
    List<String> hints = quest.find(stage.label()).map(Chapter::hints).orElse(List.of());
    Stream<String> ofStep =
        step(stage).stream().flatMap(step -> step.hints().stream()).limit(stepHintsShown(stage));
    return Stream.concat(ofStep, hints.stream().limit(stage.progress().hints()))
        .map(this::render)
        .toList();
  }

  /** Names the files that went back to the reference solution; empty if none did. */
  public String restoredFiles(Stage stage) {
    List<String> files = stage.branch().restored();
    return files.isEmpty()
        ? ""
        : messages.get("pull.restored") + "\n\n" + list(files, stage.branch().base());
  }

  /** Says that the chapter before has work which this one lacks, and how to get it; or is empty. */
  public String earlierWork(Stage stage) {
    if (!stage.branch().lacksEarlierWork()) {
      return "";
    }
    Stage.Branch earlier = run.lastWorkedInBefore(stage).branch();
    return messages.get(
        "pull.earlier-work", Words.markdown(earlier.name()), earlier.head().substring(0, 10));
  }

  /** A list of files, each linked to its version in a commit. */
  public String list(Collection<String> files, String commit) {
    String list =
        files.stream()
            .limit(MAX_LISTED)
            .map(file -> "- [" + Words.markdown(file) + "](" + links.file(run, commit, file) + ")")
            .collect(joining("\n"));
    return files.size() > MAX_LISTED
        ? list + "\n- " + messages.get("pull.more-files", files.size() - MAX_LISTED)
        : list;
  }

  public String pullBody(Stage stage) {
    // The keyword is Forgejo's, so it is not translated.
    String resolves =
        "Resolves #"
            + stage.issue()
            + ". "
            + messages.get(
                quest.chapter(stage.label()).script().filter(Script::endsChapter).isPresent()
                    ? "pull.reminder-steps"
                    : "pull.reminder");
    return Stream.of(
            resolves,
            render(quest.chapter(stage.label()).pull().body()),
            restoredFiles(stage),
            earlierWork(stage))
        .filter(part -> !part.isBlank())
        .collect(joining("\n\n"));
  }

  public RunText assuming(Stage stage) {
    return new RunText(run.with(stage), quest, links, messages);
  }
}
