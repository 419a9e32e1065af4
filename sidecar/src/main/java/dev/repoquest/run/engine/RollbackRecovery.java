package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Makes a run's record agree with its repository after either was put back to an older copy. The
 * sign of that is the highest number among the repository's tickets: only RepoQuest can open one in
 * its own name, and it records each.
 */
final class RollbackRecovery {
  private final ReconcileContext visit;
  private List<Ticket.Marked> unrecorded = List.of();

  RollbackRecovery(ReconcileContext visit) {
    this.visit = visit;
  }

  void run() throws IOException {
    int last = visit.repo().lastNumber();
    forgetAbove(last);
    int known = visit.run().lastTicketNumber();

    unrecorded = List.of();
    if (last > known) {
      unrecorded =
          visit.repo().ticketsByRepoQuest().stream()
              .filter(ticket -> ticket.id().number() > known)
              .toList();
    }
    if (!unrecorded.isEmpty()) {
      visit.fetch();
      do {
        adoptTickets();
      } while (moveToNextChapter());
    }
  }

  /** Those numbers will be given out again, and would then name other tickets. */
  private void forgetAbove(int last) throws IOException {
    visit.save(visit.run().withoutTicketsAbove(last));
  }

  private void adoptTickets() throws IOException {
    ChapterRun chapterRun = visit.stage();
    Optional<Ticket> issue = find(Ticket.Kind.ISSUE, PostMarker.issue(chapterRun));
    Optional<Ticket> pull = find(Ticket.Kind.PULL, PostMarker.pull(chapterRun));
    if (issue.isPresent()) {
      chapterRun = chapterRun.withIssue(issue.get().number());
    }
    if (pull.isPresent()) {
      chapterRun =
          chapterRun
              .withPull(pull.get().number())
              .with(chapterRun.branch().renamed(branchOf(pull.get())));
    }
    int round = chapterRun.solution() == null ? 1 : chapterRun.solution().round();
    for (int next = round; next <= round + unrecorded.size(); next++) {
      Optional<Ticket> solution = find(Ticket.Kind.PULL, PostMarker.solution(chapterRun, next));
      if (solution.isPresent()) {
        long madeAt =
            chapterRun.solution() == null
                ? System.currentTimeMillis()
                : chapterRun.solution().madeAt();
        chapterRun =
            chapterRun.with(
                new OfferedPull(
                    OfferedPull.State.OPEN,
                    branchOf(solution.get()),
                    next,
                    madeAt,
                    solution.get().number(),
                    "",
                    null));
      }
    }
    visit.save(chapterRun);
    if (chapterRun.branch().scaffold().isEmpty() && (issue.isPresent() || pull.isPresent())) {
      adoptBranch();
    }
  }

  /** A branch begins with the commits that RepoQuest made all at once, as the chapter opened. */
  private void adoptBranch() throws IOException {
    ChapterRun chapterRun = visit.stage();
    Optional<ObjectId> head = visit.tip(chapterRun.branch().name());
    Optional<ObjectId> before = visit.tip(visit.run().repository().defaultBranch());
    if (chapterRun.pull() != null) {
      head = head.isPresent() ? head : visit.repo().proposedIn(chapterRun.pull());
      Optional<ObjectId> mergeBase = visit.repo().mergeBaseOf(chapterRun.pull());
      before = mergeBase.isPresent() && visit.graph().has(mergeBase.get()) ? mergeBase : before;
    }
    if (head.isEmpty() || before.isEmpty()) {
      return;
    }
    List<RevCommit> own = visit.graph().firstParents(before.get(), head.get());
    if (own.isEmpty()
        || own.get(0).getParentCount() == 0
        || !CommitGraph.isByRepoQuest(own.get(0))) {
      if (chapterRun.pull() != null) {
        adopt(chapterRun.progress().openedAt(), before.get(), before.get(), head.get());
      }
      return;
    }
    int opened = own.get(0).getCommitTime();
    List<RevCommit> scaffold =
        own.stream()
            .takeWhile(
                commit -> CommitGraph.isByRepoQuest(commit) && commit.getCommitTime() == opened)
            .toList();
    adopt(opened * 1000L, own.get(0).getParent(0), scaffold.get(scaffold.size() - 1), head.get());
  }

  private void adopt(long openedAt, ObjectId base, ObjectId scaffold, ObjectId head)
      throws IOException {
    ChapterRun chapterRun = visit.stage();
    ChapterRun.Branch branch =
        new ChapterRun.Branch(
            chapterRun.branch().name(),
            base.name(),
            scaffold.name(),
            head.name(),
            List.of(),
            new WorkCheck(visit).lacksEarlierWork(head));
    visit.save(chapterRun.openedAt(openedAt).with(branch));
    if (chapterRun.index() > 0) {
      ChapterRun earlier = visit.run().chapters().get(chapterRun.index() - 1);
      visit.save(
          earlier.endedAs(earlier.phase(), Math.min(openedAt, earlier.progress().endedAt())));
    }
    new ScaffoldBuilder(visit).recallSteps();
    visit.note("read " + chapterRun.label() + " back from the repository");
  }

  /** Ends the current chapter if the repository has a later one, and says whether it has. */
  private boolean moveToNextChapter() throws IOException {
    ChapterRun chapterRun = visit.stage();
    ChapterRun next = ChapterRun.opening(chapterRun.index() + 1, "", System.currentTimeMillis());
    Optional<Ticket> issue = find(Ticket.Kind.ISSUE, PostMarker.issue(next));
    Optional<Ticket> pull = find(Ticket.Kind.PULL, PostMarker.pull(next));
    List<Chapter> later =
        visit.quest().chapters().stream()
            .skip(visit.quest().indexOf(chapterRun.label()) + 1L)
            .toList();
    if ((issue.isEmpty() && pull.isEmpty()) || later.isEmpty()) {
      return false;
    }
    Chapter chapter =
        later.stream()
            .filter(each -> pull.map(RollbackRecovery::branchOf).equals(Optional.of(each.label())))
            .findFirst()
            .or(
                () ->
                    later.stream()
                        .filter(each -> issue.map(Ticket::title).equals(Optional.of(each.title())))
                        .findFirst())
            .orElse(later.get(0));
    ChapterRun seen =
        visit
            .tip(chapterRun.branch().name())
            .map(tip -> chapterRun.with(chapterRun.branch().seenAt(tip)))
            .orElse(chapterRun);
    boolean done = new WorkCheck(visit).holdsWork(visit.main(), seen);
    visit.save(
        visit
            .run()
            .with(
                seen.endedAs(
                    done ? ChapterRun.Phase.DONE : ChapterRun.Phase.SKIPPED,
                    next.progress().openedAt()))
            .with(ChapterRun.opening(next.index(), chapter.label(), next.progress().openedAt())));
    return true;
  }

  private Optional<Ticket> find(Ticket.Kind kind, String marker) throws IOException {
    Optional<Integer> number =
        unrecorded.stream()
            .filter(ticket -> ticket.id().kind() == kind && ticket.marker().equals(marker))
            .map(ticket -> ticket.id().number())
            .max(Comparator.naturalOrder());
    return visit.ticket(kind, number.orElse(null));
  }

  private static String branchOf(Ticket pull) {
    return requireNonNull(pull.head()).branch();
  }
}
