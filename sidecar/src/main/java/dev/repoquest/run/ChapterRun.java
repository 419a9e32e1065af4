package dev.repoquest.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repoquest.git.CommitGraph;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One chapter, as one learner meets it.
 *
 * @param index its position in the run, which unlike its label never changes
 * @param solution the reference solution, once asked for
 * @param fix the code that an update of the quest corrected
 */
public record ChapterRun(
    int index,
    String label,
    Progress progress,
    Branch branch,
    Numbers numbers,
    @Nullable OfferedPull solution,
    @Nullable OfferedPull fix,
    Work work) {
  /**
   * What the learner has done in the chapter.
   *
   * @param steps null in a chapter with no steps
   * @param answers by the question's id
   * @param changedProtected the protected files that differ from the quest's
   * @param ownCommits how many of the branch's commits the learner made, apart from merges; null if
   *     that has not been counted
   */
  public record Work(
      @JsonProperty("walk") @Nullable StepProgress steps,
      Map<String, QuizAnswer> answers,
      @JsonProperty("tampered") List<String> changedProtected,
      @Nullable Integer ownCommits) {}

  /**
   * A chapter's life. While it is opening, some of its branch, posts and comments may be missing.
   */
  public enum Phase {
    OPENING,
    OPEN,
    DONE,
    SKIPPED
  }

  /**
   * How far the learner is.
   *
   * @param endedAt 0 until the chapter is done or skipped
   * @param hints how many have been revealed
   * @param endedBy null until it has ended, and if that was not noted
   */
  public record Progress(
      Phase phase, long openedAt, long endedAt, int hints, @Nullable Ending endedBy) {}

  /** What ends a chapter. Pushing its work to the default branch counts as a merge. */
  public enum Ending {
    MERGE,
    STEPS,
    HAND,
    SKIP
  }

  /** The chapter's issue and pull request. */
  public record Numbers(@Nullable Integer issue, @Nullable Integer pull) {}

  /**
   * The chapter's branch. Its commit ids are empty until it has been planned.
   *
   * @param base the commit of the default branch that it grew from
   * @param scaffold its tip as it was handed out
   * @param head its tip as last seen; empty until it has been pushed
   * @param restored the files that had to go back to the reference solution
   * @param lacksEarlierWork whether commits that the learner made in the chapter before are not in
   *     it
   */
  public record Branch(
      String name,
      String base,
      String scaffold,
      String head,
      List<String> restored,
      boolean lacksEarlierWork) {
    public boolean pushed() {
      return !head.isEmpty();
    }

    /** The zero id until it has been pushed. */
    public ObjectId headId() {
      return CommitGraph.id(head);
    }

    public Branch seenAt(ObjectId tip) {
      return new Branch(name, base, scaffold, tip.name(), restored, lacksEarlierWork);
    }

    public Branch renamed(String newName) {
      return new Branch(newName, base, scaffold, head, restored, lacksEarlierWork);
    }

    public Branch withLacksEarlierWork(boolean lacks) {
      return new Branch(name, base, scaffold, head, restored, lacks);
    }
  }

  public static ChapterRun opening(int index, String label, long now) {
    return new ChapterRun(
        index,
        label,
        new Progress(Phase.OPENING, now, 0, 0, null),
        new Branch(label, "", "", "", List.of(), false),
        new Numbers(null, null),
        null,
        null,
        new Work(null, Map.of(), List.of(), null));
  }

  public Phase phase() {
    return progress.phase();
  }

  public boolean ended() {
    return phase() == Phase.DONE || phase() == Phase.SKIPPED;
  }

  public Optional<StepProgress> steps() {
    return Optional.ofNullable(work.steps());
  }

  public ChapterRun with(StepProgress steps) {
    return with(new Work(steps, work.answers(), work.changedProtected(), work.ownCommits()));
  }

  public ChapterRun withoutSteps() {
    return with(new Work(null, work.answers(), work.changedProtected(), work.ownCommits()));
  }

  public ChapterRun withAnswer(String question, QuizAnswer answer) {
    Map<String, QuizAnswer> answers = new TreeMap<>(work.answers());
    answers.put(question, answer);
    return with(new Work(work.steps(), answers, work.changedProtected(), work.ownCommits()));
  }

  public ChapterRun withChangedProtected(List<String> files) {
    return with(new Work(work.steps(), work.answers(), files, work.ownCommits()));
  }

  /** 0 also if they have not been counted. */
  public int ownCommits() {
    return requireNonNullElse(work.ownCommits(), 0);
  }

  public ChapterRun withOwnCommits(int count) {
    return with(new Work(work.steps(), work.answers(), work.changedProtected(), count));
  }

  /** Whether it is known to have neither a commit of the learner's nor the reference solution. */
  public boolean lacksWork() {
    boolean tookSolution =
        solution != null && solution.into() == null && !branch.head().equals(branch.scaffold());
    return Objects.equals(work.ownCommits(), 0) && !tookSolution && !tookSolutionLater();
  }

  /** Whether its solution has been merged into the branch of a later chapter. */
  public boolean tookSolutionLater() {
    return solution != null && solution.into() != null && !solution.alreadyContainedIn().isEmpty();
  }

  private ChapterRun with(Work newWork) {
    return new ChapterRun(index, label, progress, branch, numbers, solution, fix, newWork);
  }

  public @Nullable Integer issue() {
    return numbers.issue();
  }

  public @Nullable Integer pull() {
    return numbers.pull();
  }

  /**
   * Whether the solution was asked for, and the branch as it is now turned out to have all of it.
   */
  public boolean hasSolution() {
    return solution != null && solution.alreadyContainedIn().equals(branch.head());
  }

  /** The correction and the solution, as far as there are any. */
  public List<OfferedPull> offers() {
    return Stream.of(fix, solution).filter(Objects::nonNull).toList();
  }

  /** All issues and pull requests that belong to the chapter. */
  public List<Ticket.Id> tickets() {
    return Stream.of(
            Ticket.Id.of(Ticket.Kind.ISSUE, issue()),
            Ticket.Id.of(Ticket.Kind.PULL, pull()),
            Ticket.Id.of(Ticket.Kind.PULL, solution == null ? null : solution.pull()),
            Ticket.Id.of(Ticket.Kind.PULL, fix == null ? null : fix.pull()))
        .flatMap(Optional::stream)
        .toList();
  }

  ChapterRun withoutTicketsAbove(int number) {
    Predicate<@Nullable Integer> isAbove = ticket -> ticket != null && ticket > number;
    ChapterRun kept = isAbove.test(issue()) ? withIssue(null) : this;
    kept = isAbove.test(pull()) ? kept.withPull(null) : kept;
    for (OfferedPull offer : offers()) {
      kept = isAbove.test(offer.pull()) ? kept.with(offer.withoutPull()) : kept;
    }
    return kept;
  }

  public ChapterRun inPhase(Phase phase) {
    return with(new Progress(phase, progress.openedAt(), 0, progress.hints(), null));
  }

  public ChapterRun openedAt(long time) {
    return with(
        new Progress(phase(), time, progress.endedAt(), progress.hints(), progress.endedBy()));
  }

  public ChapterRun endedAs(Phase phase, long now) {
    return with(
        new Progress(phase, progress.openedAt(), now, progress.hints(), progress.endedBy()));
  }

  public ChapterRun endedBy(Ending ending, long time) {
    Phase phase = ending == Ending.SKIP ? Phase.SKIPPED : Phase.DONE;
    return with(new Progress(phase, progress.openedAt(), time, progress.hints(), ending));
  }

  /** The hints that have been revealed, those of its steps too. */
  public int hintCount() {
    return progress.hints()
        + steps().stream().flatMap(each -> each.hints().values().stream()).reduce(0, Integer::sum);
  }

  public ChapterRun withHints(int hints) {
    return with(
        new Progress(phase(), progress.openedAt(), progress.endedAt(), hints, progress.endedBy()));
  }

  public ChapterRun withLabel(String newLabel) {
    return new ChapterRun(index, newLabel, progress, branch, numbers, solution, fix, work);
  }

  public ChapterRun with(Branch newBranch) {
    return new ChapterRun(index, label, progress, newBranch, numbers, solution, fix, work);
  }

  public ChapterRun withIssue(@Nullable Integer number) {
    return new ChapterRun(
        index, label, progress, branch, new Numbers(number, pull()), solution, fix, work);
  }

  public ChapterRun withPull(@Nullable Integer number) {
    return new ChapterRun(
        index, label, progress, branch, new Numbers(issue(), number), solution, fix, work);
  }

  public ChapterRun with(OfferedPull offer) {
    boolean isFix = offer.correction() != null;
    return new ChapterRun(
        index,
        label,
        progress,
        branch,
        numbers,
        isFix ? solution : offer,
        isFix ? offer : fix,
        work);
  }

  private ChapterRun with(Progress newProgress) {
    return new ChapterRun(index, label, newProgress, branch, numbers, solution, fix, work);
  }
}
