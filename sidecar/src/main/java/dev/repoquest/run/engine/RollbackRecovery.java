package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Makes the stored run agree with its repository after the host or the store was put back to an
 * older copy. The sign of that is the highest number among the repository's tickets: RepoQuest
 * stores the number of each that it opens.
 */
final class RollbackRecovery {
  private final ClaimedRun claimed;
  private final HostedRepo repo;
  private final Workspace workspace;
  private final ScaffoldBuilder scaffolds;
  private final Clock clock;
  private final WorkCheck work;

  /** The tickets by RepoQuest that the stored run does not know. */
  private List<Ticket.Marked> unrecorded = List.of();

  RollbackRecovery(
      ClaimedRun claimed,
      HostedRepo repo,
      Workspace workspace,
      ScaffoldBuilder scaffolds,
      Clock clock) {
    this.claimed = claimed;
    this.repo = repo;
    this.workspace = workspace;
    this.scaffolds = scaffolds;
    this.clock = clock;
    this.work = new WorkCheck(repo, workspace);
  }

  /** {@code lastNumber} is the highest that the host has. */
  void matchHost(int lastNumber) throws IOException {
    // Higher numbers will be given out again, and would then name other tickets.
    claimed.save(claimed.run().withoutTicketsAbove(lastNumber));
    int known = claimed.run().lastTicketNumber();
    unrecorded =
        lastNumber <= known
            ? List.of()
            : repo.ticketsByRepoQuest().stream()
                .filter(ticket -> ticket.id().number() > known)
                .toList();
    if (!unrecorded.isEmpty()) {
      workspace.fetch();
      do {
        adoptTickets();
      } while (moveToNextChapter());
    }
  }

  private void adoptTickets() throws IOException {
    ChapterRun current = claimed.current();
    Optional<Ticket> issue = find(Ticket.Kind.ISSUE, PostMarker.issue(current));
    Optional<Ticket> pull = find(Ticket.Kind.PULL, PostMarker.pull(current));
    if (issue.isPresent()) {
      current = current.withIssue(issue.get().number());
    }
    if (pull.isPresent()) {
      current =
          current
              .withPull(pull.get().number())
              .with(current.branch().renamed(branchOf(pull.get())));
    }
    claimed.save(withLatestSolution(current));
    if (current.branch().scaffold().isEmpty() && (issue.isPresent() || pull.isPresent())) {
      adoptBranch();
    }
  }

  private ChapterRun withLatestSolution(ChapterRun chapterRun) throws IOException {
    OfferedPull known = chapterRun.solution();
    int first = known == null ? 1 : known.round();
    long madeAt = known == null ? clock.millis() : known.madeAt();
    for (int round = first + unrecorded.size(); round >= first; round--) {
      Optional<Ticket> pull = find(Ticket.Kind.PULL, PostMarker.solution(chapterRun, round));
      if (pull.isPresent()) {
        return chapterRun.with(
            new OfferedPull(
                OfferedPull.State.OPEN,
                branchOf(pull.get()),
                round,
                madeAt,
                pull.get().number(),
                "",
                null,
                null));
      }
    }
    return chapterRun;
  }

  /**
   * Works out where the starter code ends. Its commits are the first on the branch, are by
   * RepoQuest, and all bear the time at which the chapter opened.
   */
  private void adoptBranch() throws IOException {
    ChapterRun current = claimed.current();
    Optional<ObjectId> head = workspace.tip(current.branch().name());
    Optional<ObjectId> base = workspace.tip(workspace.defaultBranch());
    if (current.pull() != null) {
      head = head.isPresent() ? head : repo.proposedIn(current.pull());
      Optional<ObjectId> mergeBase = repo.mergeBaseOf(current.pull());
      base = mergeBase.isPresent() && workspace.graph().has(mergeBase.get()) ? mergeBase : base;
    }
    if (head.isEmpty() || base.isEmpty()) {
      return;
    }
    List<RevCommit> own = workspace.graph().firstParents(base.get(), head.get());
    if (own.isEmpty()
        || own.get(0).getParentCount() == 0
        || !CommitGraph.isByRepoQuest(own.get(0))) {
      if (current.pull() != null) {
        adopt(current.progress().openedAt(), base.get(), base.get(), head.get());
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
    ChapterRun current = claimed.current();
    ChapterRun.Branch branch =
        new ChapterRun.Branch(
            current.branch().name(),
            base.name(),
            scaffold.name(),
            head.name(),
            List.of(),
            work.lacksEarlierWork(claimed.run(), head));
    claimed.save(current.openedAt(openedAt).with(branch));
    if (current.index() > 0) {
      ChapterRun earlier = claimed.run().chapters().get(current.index() - 1);
      claimed.save(
          earlier.endedAs(earlier.phase(), Math.min(openedAt, earlier.progress().endedAt())));
    }
    scaffolds.beginStepsAgain();
    claimed.log("read " + current.label() + " back from the repository");
  }

  /** Ends the current chapter if the repository has a later one, and says whether it has. */
  private boolean moveToNextChapter() throws IOException {
    ChapterRun current = claimed.current();
    long now = clock.millis();
    ChapterRun next = ChapterRun.opening(current.index() + 1, "", now);
    Optional<Ticket> issue = find(Ticket.Kind.ISSUE, PostMarker.issue(next));
    Optional<Ticket> pull = find(Ticket.Kind.PULL, PostMarker.pull(next));
    Quest quest = claimed.quest();
    List<Chapter> later =
        quest.chapters().stream().skip(quest.indexOf(current.label()) + 1L).toList();
    if ((issue.isEmpty() && pull.isEmpty()) || later.isEmpty()) {
      return false;
    }
    ChapterRun seen =
        workspace
            .tip(current.branch().name())
            .map(tip -> current.with(current.branch().seenAt(tip)))
            .orElse(current);
    ChapterRun.Phase outcome =
        work.hasWorkOf(workspace.defaultTip(), seen)
            ? ChapterRun.Phase.DONE
            : ChapterRun.Phase.SKIPPED;
    String label = identify(later, issue, pull).label();
    claimed.save(
        claimed
            .run()
            .with(seen.endedAs(outcome, now))
            .with(ChapterRun.opening(next.index(), label, now)));
    return true;
  }

  /**
   * Which of some chapters an issue and a pull request are for: by the branch's name, else by the
   * title, else the first.
   */
  private static Chapter identify(
      List<Chapter> chapters, Optional<Ticket> issue, Optional<Ticket> pull) {
    Optional<Chapter> byBranch =
        pull.map(RollbackRecovery::branchOf)
            .flatMap(
                branch ->
                    chapters.stream().filter(each -> each.label().equals(branch)).findFirst());
    Optional<Chapter> byTitle =
        issue
            .map(Ticket::title)
            .flatMap(
                title -> chapters.stream().filter(each -> each.title().equals(title)).findFirst());
    return byBranch.or(() -> byTitle).orElse(chapters.get(0));
  }

  private Optional<Ticket> find(Ticket.Kind kind, String marker) throws IOException {
    Optional<Integer> number =
        unrecorded.stream()
            .filter(ticket -> ticket.id().kind() == kind && ticket.marker().equals(marker))
            .map(ticket -> ticket.id().number())
            .max(Comparator.naturalOrder());
    return new TicketFinder(repo).find(kind, number.orElse(null));
  }

  private static String branchOf(Ticket pull) {
    return requireNonNull(pull.head()).branch();
  }
}
