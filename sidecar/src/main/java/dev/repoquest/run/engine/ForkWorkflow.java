package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Step;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.UpstreamProject;
import dev.repoquest.run.steps.CommitGenerator;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * A chapter of a quest whose workflow is to fork: an issue upstream, and steps with a maintainer.
 */
final class ForkWorkflow {
  private final ReconcileContext visit;
  private final UpstreamProject project;
  private final StepRunner stepper;
  private Map<String, ObjectId> forkBranches = Map.of();
  private RepoState.Activity activity = new RepoState.Activity(false, List.of(), List.of());

  ForkWorkflow(ReconcileContext visit) {
    this.visit = visit;
    this.project = visit.repo().upstream().orElseThrow();
    this.stepper = new StepRunner(visit);
  }

  /** Opens the chapter if need be, judges its steps, and says whether it is complete. */
  boolean tend() throws IOException {
    Map<String, String> fork = look();
    reopenIfLost();
    if (visit.stage().phase() == ChapterRun.Phase.OPENING) {
      open();
    }
    visit.save(visit.stage().with(walk().knowing(fork)));
    stepper.tend(() -> new RepoState(forkBranches, Map.of(), null, activity), this::perform);
    visit.save(visit.run().with(RunStatus.of(RunStatus.State.ACTIVE, WaitReason.STEPS)));
    return walk().complete();
  }

  /**
   * The pages come first, so that every commit which they name is in the fetch. Returns what is
   * known of the fork.
   */
  private Map<String, String> look() throws IOException {
    RepoState.Activity posted = visit.repo().learnerActivity().orElseThrow();
    Optional<RepoRef> fork = project.fork();
    activity = new RepoState.Activity(fork.isPresent(), posted.comments(), posted.pulls());
    forkBranches = fork.isPresent() ? project.fetch(fork.get()) : Map.of();
    visit.fetch();
    return fork.map(
            ref ->
                Map.of(
                    "fork-name",
                    ref.fullName(),
                    "fork-url",
                    visit.text().links().repository(visit.run().with(ref))))
        .orElse(Map.of());
  }

  /** A host that was put back to an older copy may lack the issues, which no learner can delete. */
  private void reopenIfLost() throws IOException {
    ChapterRun chapterRun = visit.stage();
    if (chapterRun.phase() == ChapterRun.Phase.OPEN
        && visit.ticket(Ticket.Kind.ISSUE, chapterRun.issue()).isEmpty()) {
      new ProjectIssues(visit).forgetAbove(visit.repo().lastNumber());
      visit.save(visit.stage().withIssue(null).inPhase(ChapterRun.Phase.OPENING));
    }
  }

  private void open() throws IOException {
    String mainName = visit.run().repository().defaultBranch();
    if (visit.tip(mainName).isEmpty()) {
      visit.push(
          List.of(
              BranchUpdate.create(
                  mainName,
                  visit
                      .carrier(visit.stage().progress().openedAt())
                      .copyHistory(CommitGraph.id(visit.quest().base())))));
    }
    if (visit.stage().steps().isEmpty()) {
      StepProgress progress =
          StepProgress.begin(
              visit.chapter().script().orElseThrow(),
              visit.main(),
              forkBranches,
              activity.lastCommentOrder(),
              visit.run().facts());
      visit.save(visit.stage().with(visit.stage().branch().renamed(mainName)).with(progress));
      noteMain();
    }
    new ProjectIssues(visit).openMissing();
    PostWriter posts = new PostWriter(visit);
    if (visit.stage().issue() == null) {
      Optional<Integer> opened = visit.recover(Ticket.Kind.ISSUE, PostMarker.issue(visit.stage()));
      PostWriter.Draft draft = posts.issue(visit.stage());
      visit.save(
          visit
              .stage()
              .withIssue(
                  opened.isPresent()
                      ? opened.get()
                      : visit.repo().openIssue(draft.title(), draft.body()).number()));
    }
    posts.refresh(visit.stage());
    visit.save(visit.stage().inPhase(ChapterRun.Phase.OPEN));
    visit.note("opened " + visit.stage().label() + " as #" + visit.stage().issue());
  }

  private boolean perform(Step.BotAction botAction, String text, String marker) throws IOException {
    if (botAction.kind() == Step.BotAction.Kind.ASSIGN) {
      if (claimed().isPresent()) {
        project.assignLearner(claimed().get().number());
        stepper.commentOnce(claimed().get(), text, marker);
      }
      return true;
    }
    // The learner may have closed their pull request, and opened another.
    Optional<RepoState.Pull> latest = activity.pulls().stream().reduce((earlier, later) -> later);
    if (latest.isEmpty()) {
      return botAction.kind() != Step.BotAction.Kind.MERGE
          || refuseMerge(
              new Ticket.Id(Ticket.Kind.ISSUE, requireNonNull(visit.stage().issue())), marker);
    }
    if (botAction.kind() == Step.BotAction.Kind.MERGE) {
      return merge(latest.get(), marker);
    }
    if (!latest.get().merged()) {
      project.review(
          latest.get().number(),
          botAction.kind() == Step.BotAction.Kind.APPROVE,
          PostMarker.append(visit.defuse(text), marker),
          marker);
    }
    return true;
  }

  /**
   * A merge pushes the learner's commits with the bot's rights, so none may refer to another
   * repository.
   */
  private boolean merge(RepoState.Pull pull, String marker) throws IOException {
    boolean harmless =
        visit.graph().between(visit.main(), pull.head()).stream()
            .map(RevCommit::getFullMessage)
            .allMatch(message -> visit.defuse(message).equals(message));
    if (!pull.merged()
        && !(harmless
            && project.merge(
                pull.number(),
                pull.head(),
                visit.messages().get("commit.merge-pull", pull.number())))) {
      return refuseMerge(new Ticket.Id(Ticket.Kind.PULL, pull.number()), marker);
    }
    visit.note("merged #" + pull.number());
    visit.fetch();
    noteMain();
    // Forgejo closes no issue for an author who may not.
    visit.save(visit.run().withTicketsToClose(claimed().stream().toList()));
    return true;
  }

  private boolean refuseMerge(Ticket.Id where, String marker) throws IOException {
    String why = visit.messages().get("steps.refused-merge");
    stepper.commentOnce(where, why, marker);
    visit.save(
        visit
            .stage()
            .with(walk().with(new StepProgress.Feedback(StepProgress.Tone.IN_PROGRESS, "", why))));
    return false;
  }

  private void noteMain() throws IOException {
    visit.save(
        visit
            .stage()
            .with(walk().knowing(Map.of(CommitGenerator.FACT + "upstream", visit.main().name()))));
  }

  private Optional<Ticket.Id> claimed() {
    return Optional.ofNullable(walk().facts().get("claimed"))
        .map(number -> new Ticket.Id(Ticket.Kind.ISSUE, Integer.parseInt(number.substring(1))));
  }

  private StepProgress walk() {
    return visit.stage().steps().orElseThrow();
  }
}
