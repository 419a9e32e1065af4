package dev.repoquest.run.engine;

import static java.util.Objects.requireNonNull;

import dev.repoquest.git.Graph;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.Offer;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * Makes a run's record agree with its repository after either was put back to an older copy. The
 * sign of that is the highest number among the repository's tickets: only RepoQuest can open one in
 * its own name, and it records each.
 */
final class ReadBack {
  private final Visit visit;
  private List<Ticket.Marked> unrecorded = List.of();
  private boolean recordIsAhead;

  ReadBack(Visit visit) {
    this.visit = visit;
  }

  void run() throws IOException {
    int last = visit.repo().lastNumber();
    forgetAbove(last);
    int known = visit.run().lastTicketNumber();
    recordIsAhead = last < known;
    unrecorded = List.of();
    if (last > known) {
      unrecorded =
          visit.repo().marked().stream().filter(ticket -> ticket.id().number() > known).toList();
    }
    if (!unrecorded.isEmpty()) {
      visit.fetch();
      do {
        adoptTickets();
      } while (moveToNextChapter());
    }
  }

  /** For when a chapter has just ended, and before the next takes any numbers. */
  void forgetLostNumbers() throws IOException {
    if (recordIsAhead) {
      forgetAbove(visit.repo().lastNumber());
    }
  }

  /** Those numbers will be given out again. The current chapter's are left to "Restore". */
  private void forgetAbove(int last) throws IOException {
    visit.save(visit.run().closingNothingAbove(last));
    for (Stage stage : visit.run().stages()) {
      if (stage.ended() && stage.tickets().stream().anyMatch(id -> id.number() > last)) {
        Stage kept = stage.withIssue(upTo(last, stage.issue())).withPull(upTo(last, stage.pull()));
        for (Offer offer : stage.offers()) {
          kept = upTo(last, offer.pull()) == null ? kept.with(offer.withoutPull()) : kept;
        }
        visit.save(kept);
      }
    }
  }

  private static @Nullable Integer upTo(int last, @Nullable Integer number) {
    return number == null || number > last ? null : number;
  }

  private void adoptTickets() throws IOException {
    Stage stage = visit.stage();
    Optional<Ticket> issue = find(Ticket.Kind.ISSUE, Marker.issue(stage));
    Optional<Ticket> pull = find(Ticket.Kind.PULL, Marker.pull(stage));
    if (issue.isPresent()) {
      stage = stage.withIssue(issue.get().number());
    }
    if (pull.isPresent()) {
      stage =
          stage.withPull(pull.get().number()).with(stage.branch().renamed(branchOf(pull.get())));
    }
    int round = stage.solution() == null ? 1 : stage.solution().round();
    for (int next = round; next <= round + unrecorded.size(); next++) {
      Optional<Ticket> solution = find(Ticket.Kind.PULL, Marker.solution(stage, next));
      if (solution.isPresent()) {
        long madeAt =
            stage.solution() == null ? System.currentTimeMillis() : stage.solution().madeAt();
        stage =
            stage.with(
                new Offer(
                    Offer.State.OPEN,
                    branchOf(solution.get()),
                    next,
                    madeAt,
                    solution.get().number(),
                    "",
                    null));
      }
    }
    visit.save(stage);
    if (stage.branch().scaffold().isEmpty() && (issue.isPresent() || pull.isPresent())) {
      adoptBranch();
    }
  }

  /** A branch begins with the commits that RepoQuest made all at once, as the chapter opened. */
  private void adoptBranch() throws IOException {
    Stage stage = visit.stage();
    Optional<ObjectId> head = visit.tip(stage.branch().name());
    Optional<ObjectId> before = visit.tip(visit.run().place().defaultBranch());
    if (stage.pull() != null) {
      head = head.isPresent() ? head : visit.repo().proposedIn(stage.pull());
      Optional<ObjectId> mergeBase = visit.repo().mergeBaseOf(stage.pull());
      before = mergeBase.isPresent() && visit.graph().has(mergeBase.get()) ? mergeBase : before;
    }
    if (head.isEmpty() || before.isEmpty()) {
      return;
    }
    List<RevCommit> own = visit.graph().firstParents(before.get(), head.get());
    if (own.isEmpty() || own.get(0).getParentCount() == 0 || !Graph.isByRepoQuest(own.get(0))) {
      if (stage.pull() != null) {
        adopt(stage.progress().openedAt(), before.get(), before.get(), head.get());
      }
      return;
    }
    int opened = own.get(0).getCommitTime();
    List<RevCommit> scaffold =
        own.stream()
            .takeWhile(commit -> Graph.isByRepoQuest(commit) && commit.getCommitTime() == opened)
            .toList();
    adopt(opened * 1000L, own.get(0).getParent(0), scaffold.get(scaffold.size() - 1), head.get());
  }

  private void adopt(long openedAt, ObjectId base, ObjectId scaffold, ObjectId head)
      throws IOException {
    Stage stage = visit.stage();
    Stage.Branch branch =
        new Stage.Branch(
            stage.branch().name(),
            base.name(),
            scaffold.name(),
            head.name(),
            List.of(),
            new Landing(visit).lacksEarlierWork(head));
    visit.save(stage.openedAt(openedAt).with(branch));
    if (stage.index() > 0) {
      Stage earlier = visit.run().stages().get(stage.index() - 1);
      visit.save(
          earlier.endedAs(earlier.phase(), Math.min(openedAt, earlier.progress().endedAt())));
    }
    new Scaffolding(visit).recallSteps();
    visit.note("read " + stage.label() + " back from the repository");
  }

  /** Ends the current chapter if the repository has a later one, and says whether it has. */
  private boolean moveToNextChapter() throws IOException {
    Stage stage = visit.stage();
    Stage next = Stage.opening(stage.index() + 1, "", System.currentTimeMillis());
    Optional<Ticket> issue = find(Ticket.Kind.ISSUE, Marker.issue(next));
    Optional<Ticket> pull = find(Ticket.Kind.PULL, Marker.pull(next));
    List<Chapter> later =
        visit.quest().chapters().stream().skip(visit.quest().indexOf(stage.label()) + 1L).toList();
    if ((issue.isEmpty() && pull.isEmpty()) || later.isEmpty()) {
      return false;
    }
    Chapter chapter =
        later.stream()
            .filter(each -> pull.map(ReadBack::branchOf).equals(Optional.of(each.label())))
            .findFirst()
            .or(
                () ->
                    later.stream()
                        .filter(each -> issue.map(Ticket::title).equals(Optional.of(each.title())))
                        .findFirst())
            .orElse(later.get(0));
    Stage seen =
        visit
            .tip(stage.branch().name())
            .map(tip -> stage.with(stage.branch().seenAt(tip)))
            .orElse(stage);
    boolean done = new Landing(visit).holdsWork(visit.main(), seen);
    visit.save(
        visit
            .run()
            .with(
                seen.endedAs(
                    done ? Stage.Phase.DONE : Stage.Phase.SKIPPED, next.progress().openedAt()))
            .with(Stage.opening(next.index(), chapter.label(), next.progress().openedAt())));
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
