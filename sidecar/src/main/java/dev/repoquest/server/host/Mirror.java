package dev.repoquest.server.host;

import dev.repoquest.base.Folders;
import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.Remote;
import dev.repoquest.git.Repositories;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.RunBlocked;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/** A local copy of a run's repository, and the choice of whose rights to push with. */
final class Mirror implements AutoCloseable {

  /** How many commits Forgejo reads for references when a branch is new. */
  private static final int REPLAYED = 10;

  private final Forgejo forgejo;
  private final Path folder;
  private final Repository repository;
  private final RepoRef ref;
  private final Remote remote;
  private final CrossRepoReferences references;
  private final IOSupplier<List<String>> learnersTokens;
  private boolean damaged;

  Mirror(
      Forgejo forgejo,
      Path folder,
      RepoRef ref,
      CrossRepoReferences references,
      IOSupplier<List<String>> learnersTokens)
      throws IOException {
    this.forgejo = forgejo;
    this.folder = folder;
    this.ref = ref;
    this.references = references;
    this.learnersTokens = learnersTokens;
    this.repository = Repositories.bare(folder);
    this.remote = remote(forgejo, repository, ref);
  }

  Repository repository() {
    return repository;
  }

  /** Pull requests' refs come too: they remember the commits of deleted branches. */
  Map<String, ObjectId> fetch() throws IOException {
    try {
      remote.fetch(forgejo.botToken(), Constants.R_HEADS, Constants.R_TAGS, "refs/pull/");
      return Repositories.refs(repository, Constants.R_HEADS);
    } catch (Remote.StaleMirror e) {
      damaged = true;
      throw e;
    }
  }

  Map<String, ObjectId> fetchFork(RepoRef fork) throws IOException {
    remote(forgejo, repository, fork)
        .fetchAs(forgejo.botToken(), Map.of(Constants.R_HEADS, "refs/fork/"));
    return Repositories.refs(repository, "refs/fork/");
  }

  private static Remote remote(Forgejo forgejo, Repository mirror, RepoRef ref) {
    return new Remote(
        mirror,
        forgejo.anonymous().url() + "/" + Urls.path(ref.fullName()) + ".git",
        forgejo.anonymous().timeout());
  }

  void fetchUnreferenced(ObjectId commit) throws IOException {
    remote.fetchIfThere(forgejo.botToken(), commit);
  }

  /**
   * Pushes as the learner, so that their commit messages do nothing that they could not do. Failing
   * that, the bot pushes, but only commits that refer to no other repository.
   */
  boolean push(List<BranchUpdate> updates) throws IOException {
    for (String token : learnersTokens.get()) {
      try {
        return accepted(remote.push(token, updates));
      } catch (Remote.Denied e) {
        // Git's refusals look like a proxy's, and the API's do not.
        if (mayPush(token)) {
          throw e;
        }
      }
    }
    for (BranchUpdate update : updates) {
      if (replaysReference(update)) {
        throw new RunBlocked(WaitReason.SIGN_IN);
      }
    }
    return accepted(remote.push(forgejo.botToken(), updates));
  }

  private boolean mayPush(String token) throws IOException {
    RepositoryApi asLearner =
        forgejo.anonymous().withToken(token).repository(ref.owner(), ref.name());
    return Refused.orEmpty(asLearner::get, Refusal.SIGNED_OUT, Refusal.FORBIDDEN, Refusal.NOT_FOUND)
        .filter(seen -> seen.permissions().push())
        .isPresent();
  }

  private static boolean accepted(Remote.PushResult outcome) {
    if (outcome == Remote.PushResult.DECLINED) {
      throw new RunBlocked(WaitReason.PROTECTED);
    }
    return outcome == Remote.PushResult.DONE;
  }

  private boolean replaysReference(BranchUpdate update) throws IOException {
    try (RevWalk walk = new RevWalk(repository)) {
      walk.setRetainBody(false);
      walk.markStart(walk.parseCommit(update.to()));
      if (!update.creates()) {
        walk.markUninteresting(walk.parseCommit(update.from()));
      }
      // Git breaks ties between equal times in its own way, so look well past Forgejo's window.
      long limit = update.creates() ? REPLAYED * 5 : Long.MAX_VALUE;
      for (RevCommit commit = walk.next(); commit != null && limit-- > 0; commit = walk.next()) {
        walk.parseBody(commit);
        if (references.areIn(commit.getFullMessage())) {
          return true;
        }
        commit.disposeBody();
      }
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    repository.close();
    if (damaged) {
      Folders.delete(folder);
    }
  }
}
