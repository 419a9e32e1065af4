package dev.repoquest.run.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.when;

import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The observer on a host that is a mock, with real commits in memory. */
class ChapterObserverTest {
  private final Repository git = new InMemoryRepository(new DfsRepositoryDescription("host"));
  private final HostedRepo repo = mock();
  private Workspace workspace;
  private ObjectId base;
  private ObjectId scaffold;
  private ObjectId work;

  @BeforeEach
  void openAChapter() throws IOException {
    when(repo.workspace()).thenReturn(git);
    when(repo.ref()).thenReturn(RepoRef.planned("sample"));
    workspace = new Workspace(repo, mock(), UnaryOperator.identity());
    base = commit("Base");
    scaffold = commit("Scaffold", base);
    work = commit("Work", scaffold);
    pullIsAt("one", scaffold);
  }

  @AfterEach
  void itHasOnlyRead() {
    workspace.close();
    assertThat(mockingDetails(repo).getInvocations())
        .extracting(call -> call.getMethod().getName())
        .isSubsetOf("workspace", "ref", "fetch", "ticket");
  }

  @Test
  void aPushMovesTheBranchAndFinishesNothing() throws IOException {
    Observation seen = look(Map.of("main", base, "one", work));

    assertThat(branchIn(seen).headId()).isEqualTo(work);
    assertThat(seen.reachedDefaultBranch()).isFalse();
    assertThat(seen.mainMoved()).isFalse();
  }

  @Test
  void aMergeWithGitIsSeenWhileThePullRequestIsStillOpen() throws IOException {
    Observation seen = look(Map.of("main", commit("Merge", base, work), "one", work));

    assertThat(seen.reachedDefaultBranch()).isTrue();
    assertThat(seen.pullMerged()).isFalse();
  }

  @Test
  void aBranchThatIsResetToItsBaseHasNotBeenMerged() throws IOException {
    assertThat(look(Map.of("main", base, "one", base)).reachedDefaultBranch()).isFalse();
  }

  @Test
  void otherWorkOnTheDefaultBranchIsNoted() throws IOException {
    assertThat(look(Map.of("main", commit("Other", base), "one", work)).mainMoved()).isTrue();
  }

  @Test
  void aRenamedBranchIsFollowedThroughItsPullRequest() throws IOException {
    pullIsAt("mine", work);

    Observation seen = look(Map.of("main", base, "mine", work));

    assertThat(branchIn(seen).name()).isEqualTo("mine");
    assertThat(seen.branchExists()).isTrue();
  }

  @Test
  void aDeletedBranchKeepsTheLastCommitThatItsPullRequestSaw() throws IOException {
    pullIsAt("one", work);

    Observation seen = look(Map.of("main", base));

    assertThat(seen.branchExists()).isFalse();
    assertThat(branchIn(seen).headId()).isEqualTo(work);
  }

  private Observation look(Map<String, ObjectId> branches) throws IOException {
    when(repo.fetch()).thenReturn(branches);
    return new ChapterObserver(repo, workspace)
        .look(Samples.run(Samples.openChapter(base, scaffold)), Samples.quest());
  }

  private void pullIsAt(String branch, ObjectId tip) throws IOException {
    Ticket.Id id = new Ticket.Id(Ticket.Kind.PULL, 2);
    when(repo.ticket(id))
        .thenReturn(
            Optional.of(
                new Ticket(
                    id, Ticket.State.OPEN, "", "", true, new Ticket.Head(branch, tip.name(), ""))));
  }

  private ObjectId commit(String message, ObjectId... parents) throws IOException {
    return workspace.copier(0).commit(workspace.trees().empty(), message, List.of(parents));
  }

  private static ChapterRun.Branch branchIn(Observation seen) {
    return seen.run().current().orElseThrow().branch();
  }
}
