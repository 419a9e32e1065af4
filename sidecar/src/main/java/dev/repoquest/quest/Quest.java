package dev.repoquest.quest;

import dev.repoquest.base.Failure;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tutorial: a repository's starting point, and the chapters that build on it.
 *
 * @param base the id of the commit that a learner's repository starts from
 */
public record Quest(About about, Rules rules, String base, List<Chapter> chapters) {
  /**
   * How a quest introduces itself.
   *
   * @param repositoryName the name of the learner's repository
   * @param source the URL of the quest's source, or empty
   */
  public record About(
      String title,
      String author,
      String description,
      String repositoryName,
      String version,
      String source,
      Profile profile,
      Ending ending) {}

  /**
   * What helps a learner to choose a quest. Each part is empty or null unless the author gives it.
   *
   * @param language what the quest is in, such as "Java"
   * @param duration in the author's words, such as "2 hours"
   */
  public record Profile(String language, @Nullable Level level, String duration) {
    public static final Profile NONE = new Profile("", null, "");
  }

  /** How much a learner should know already, from least to most. */
  public enum Level {
    BEGINNER,
    INTERMEDIATE,
    ADVANCED
  }

  /**
   * What a learner gets at the end. Each part may be empty.
   *
   * @param lastWord a Markdown template
   * @param nextQuest the repository name of the quest to try next
   */
  public record Ending(String lastWord, String nextQuest) {
    public static final Ending NONE = new Ending("", "");
  }

  /**
   * How a quest is played.
   *
   * @param testCommand empty if the quest has none
   * @param variants the wordings of its text from which a learner picks one; may be empty
   * @param protectedPaths the files and folders that learners are not meant to change
   */
  public record Rules(
      List<String> testCommand,
      OnConflict onConflict,
      WorkflowKind workflow,
      List<String> variants,
      List<String> protectedPaths,
      TestSettings tests) {
    public boolean isProtected(String path) {
      return protectedPaths.stream()
          .map(root -> root.replaceFirst("^\\.?/", "").replaceFirst("/+$", ""))
          .anyMatch(root -> path.equals(root) || path.startsWith(root + "/"));
    }
  }

  /** Whether learners work on branches of their own repository, or fork a simulated project. */
  public enum WorkflowKind {
    BRANCH,
    FORK
  }

  /** What goes back to the reference solution when a scaffold conflicts with a learner's work. */
  public enum OnConflict {
    FILES,
    RESET
  }

  public String title() {
    return about.title();
  }

  public boolean forks() {
    return rules.workflow() == WorkflowKind.FORK;
  }

  /** Whether anything can tell if a learner's code for a chapter works. */
  public boolean hasTests(Chapter chapter) {
    return !rules.testCommand().isEmpty() || !chapter.tests().cases().isEmpty();
  }

  public List<StepScript> scripts() {
    return chapters.stream().flatMap(chapter -> chapter.script().stream()).toList();
  }

  /** The variant of that name or, for an empty name, the first. */
  public String variant(String name) {
    if (name.isEmpty() || rules.variants().contains(name)) {
      return name.isEmpty() ? rules.variants().stream().findFirst().orElse("") : name;
    }
    throw Failure.badInput(
        "This quest has no variant \""
            + name
            + "\". "
            + (rules.variants().isEmpty()
                ? "Name none."
                : "Choose from: " + String.join(", ", rules.variants()) + "."));
  }

  /**
   * Whether another edition is a new quest in all but name, which no run can move to. Steps build
   * on the history that their chapter began with, so renamed chapters cannot be matched up.
   */
  public boolean isRewrittenIn(Quest revised) {
    return !scripts().isEmpty()
        && chapters.size() > 1
        && Collections.disjoint(labels(), revised.labels());
  }

  public List<String> labels() {
    return chapters.stream().map(Chapter::label).toList();
  }

  public Optional<Chapter> find(String label) {
    return chapters.stream().filter(chapter -> chapter.label().equals(label)).findFirst();
  }

  public Chapter chapter(String label) {
    return find(label)
        .orElseThrow(
            () ->
                Failure.notFound(
                    "This quest has no chapter \""
                        + label
                        + "\". Its chapters are: "
                        + String.join(", ", labels())
                        + "."));
  }

  /** A chapter's position, from 0. */
  public int indexOf(String label) {
    return labels().indexOf(label);
  }

  public Optional<Chapter> after(String label) {
    return chapters.stream().skip(indexOf(label) + 1L).findFirst();
  }
}
