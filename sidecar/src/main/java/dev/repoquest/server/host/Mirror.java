package dev.repoquest.server.host;

import dev.repoquest.base.Folders;
import dev.repoquest.base.Overlap;
import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.git.Move;
import dev.repoquest.git.Remote;
import dev.repoquest.git.Repositories;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Place;
import dev.repoquest.run.host.Blocked;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/** A local copy of a run's repository, and the choice of whose rights to push with. */
final class Mirror implements AutoCloseable {

  /** How many commits Forgejo reads for references when a branch is new. */
  private static final int REPLAYED = 10;

  private final Forge forge;
  private final Path folder;
  private final Repository repository;
  private final Place place;
  private final Remote remote;
  private final References references;
  private final Overlap.Call<List<String>> learnersTokens;
  private boolean damaged;

  Mirror(
      Forge forge,
      Path folder,
      Place place,
      References references,
      Overlap.Call<List<String>> learnersTokens)
      throws IOException {
    this.forge = forge;
    this.folder = folder;
    this.place = place;
    this.references = references;
    this.learnersTokens = learnersTokens;
    this.repository = Repositories.bare(folder);
    this.remote = remote(forge, repository, place);
  }

  Repository repository() {
    return repository;
  }

  /** Pull requests' refs come too: they remember the commits of deleted branches. */
  Map<String, ObjectId> fetch() throws IOException {
    try {
      remote.fetch(forge.botToken(), Constants.R_HEADS, Constants.R_TAGS, "refs/pull/");
      return Repositories.refs(repository, Constants.R_HEADS);
    } catch (Remote.StaleMirror e) {
      damaged = true;
      throw e;
    }
  }

  Map<String, ObjectId> fetchFork(Place fork) throws IOException {
    remote(forge, repository, fork)
        .fetchAs(forge.botToken(), Map.of(Constants.R_HEADS, "refs/fork/"));
    return Repositories.refs(repository, "refs/fork/");
  }

  private static Remote remote(Forge forge, Repository mirror, Place place) {
    return new Remote(
        mirror,
        forge.anonymous().url() + "/" + Urls.path(place.fullName()) + ".git",
        forge.anonymous().timeout());
  }

  void recall(ObjectId commit) throws IOException {
    remote.fetchIfThere(forge.botToken(), commit);
  }

  /**
   * Pushes as the learner, so that their commit messages do nothing that they could not do. Failing
   * that, the bot pushes, but only commits that refer to no other repository.
   */
  boolean push(List<Move> moves) throws IOException {
    for (String token : learnersTokens.call()) {
      try {
        return accepted(remote.push(token, moves));
      } catch (Remote.Denied e) {
        // Git's refusals look like a proxy's, and the API's do not.
        if (mayPush(token)) {
          throw e;
        }
      }
    }
    for (Move move : moves) {
      if (replaysReference(move)) {
        throw new Blocked(Awaited.SIGN_IN);
      }
    }
    return accepted(remote.push(forge.botToken(), moves));
  }

  private boolean mayPush(String token) throws IOException {
    Api learner = forge.anonymous().withToken(token);
    return Api.unless(Set.of(401, 403, 404), () -> learner.get(ForgejoHost.path(place)))
        .filter(repository -> repository.at("/permissions/push").asBoolean(true))
        .isPresent();
  }

  private static boolean accepted(Remote.Pushed outcome) {
    if (outcome == Remote.Pushed.DECLINED) {
      throw new Blocked(Awaited.PROTECTED);
    }
    return outcome == Remote.Pushed.DONE;
  }

  private boolean replaysReference(Move move) throws IOException {
    try (RevWalk walk = new RevWalk(repository)) {
      walk.setRetainBody(false);
      walk.markStart(walk.parseCommit(move.to()));
      if (!move.creates()) {
        walk.markUninteresting(walk.parseCommit(move.from()));
      }
      // Git breaks ties between equal times in its own way, so look well past Forgejo's window.
      long limit = move.creates() ? REPLAYED * 5 : Long.MAX_VALUE;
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
