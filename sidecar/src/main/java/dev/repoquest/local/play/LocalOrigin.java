package dev.repoquest.local.play;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.git.UserConfig;
import dev.repoquest.git.WorkTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;

/** The bare repository beside the learner's that they push to, in a quest that has steps. */
record LocalOrigin(WorkTree learners, WorkTree bare, Map<String, String> environment) {
  private static final String NAME = Constants.DEFAULT_REMOTE_NAME;

  /** The address is relative, so the two folders can be moved together. */
  static void create(Repository learners) throws IOException {
    Path folder = learners.getWorkTree().toPath();
    String name = Folders.name(folder) + "-origin.git";
    Folders.requireEmpty(folder.resolveSibling(name));
    Repositories.bare(folder.resolveSibling(name)).close();
    configure(
        learners,
        config -> {
          config.setString("remote", NAME, "url", "../" + name);
          config.setString("remote", NAME, "fetch", "+refs/heads/*:refs/remotes/origin/*");
        });
  }

  static LocalOrigin of(WorkTree learners, Map<String, String> environment) throws IOException {
    String address =
        requireNonNullElse(stored(learners.repository()).getString("remote", NAME, "url"), "");
    Path folder =
        address.contains("://")
            ? learners.folder()
            : learners.folder().resolve(address).normalize();
    if (!Files.isDirectory(folder.resolve("objects"))) {
      throw Failure.notFound(
          "This quest's origin, \""
              + address
              + "\", is not there. Move it along with this folder, or say where it is with \"git"
              + " remote set-url origin PATH\".");
    }
    return new LocalOrigin(learners, new WorkTree(Repositories.bare(folder)), environment);
  }

  /**
   * Gives the learner a branch that tracks the origin's, or brings theirs forward if that loses
   * nothing.
   */
  void updateLocalBranch(String branch) throws IOException {
    ObjectId tip = bare.tip(branch).orElseThrow();
    Repository repository = learners.repository();
    Repositories.copyHistory(bare.repository(), tip, repository);
    RefUpdate tracking = repository.updateRef(Constants.R_REMOTES + NAME + "/" + branch);
    tracking.setNewObjectId(tip);
    tracking.forceUpdate();
    Optional<ObjectId> local = learners.tip(branch);
    try (Trees trees = Trees.of(repository)) {
      if (local.isEmpty()
          || (!local.get().equals(tip) && new CommitGraph(trees).contains(tip, local.get()))) {
        learners.move(new BranchUpdate(branch, local.orElse(ObjectId.zeroId()), tip));
      }
    }
    configure(
        repository,
        config -> {
          config.setString("branch", branch, "remote", NAME);
          config.setString("branch", branch, "merge", Constants.R_HEADS + branch);
        });
    UserConfig.apply(repository, environment);
  }

  void requirePushed(String branch) throws IOException {
    if (!learners.tip(branch).equals(bare.tip(branch))) {
      throw Failure.conflict("Your " + branch + " is not what origin has. Run \"git push\" first.");
    }
  }

  /**
   * The open repository's configuration has some of the user's own mixed in, which must not be
   * saved.
   */
  private static FileBasedConfig stored(Repository repository) throws IOException {
    FileBasedConfig config =
        new FileBasedConfig(
            new File(repository.getCommonDirectory(), Constants.CONFIG), FS.DETECTED);
    try {
      config.load();
    } catch (ConfigInvalidException e) {
      throw new IOException(e.getMessage(), e);
    }
    return config;
  }

  private static void configure(Repository repository, Consumer<Config> change) throws IOException {
    FileBasedConfig config = stored(repository);
    change.accept(config);
    config.save();
  }
}
