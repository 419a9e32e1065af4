package dev.repoquest.quest;

import dev.repoquest.base.Failure;
import java.util.List;
import java.util.Optional;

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
      String source) {}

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
