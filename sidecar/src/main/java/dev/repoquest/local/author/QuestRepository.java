package dev.repoquest.local.author;

import dev.repoquest.base.Failure;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.git.UserConfig;
import dev.repoquest.git.WorkTree;
import dev.repoquest.quest.format.QuestFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** The git repository that an author keeps a quest's directory form in. */
record QuestRepository(Repository repository, String prefix) implements AutoCloseable {
  /** {@code why} says what the command needs git for. */
  static QuestRepository of(Path quest, Map<String, String> environment, String why)
      throws IOException {
    Path real = quest.toRealPath();
    Repository repository =
        Repositories.enclosing(real)
            .filter(found -> !found.isBare())
            .orElseThrow(
                () ->
                    Failure.conflict(
                        "The quest in "
                            + quest
                            + " is not in git, "
                            + why
                            + ". Run \"git init\" there, and commit it."));
    UserConfig.apply(repository, environment);
    String relative =
        repository
            .getWorkTree()
            .toPath()
            .toRealPath()
            .relativize(real)
            .toString()
            .replace(File.separatorChar, '/');
    return new QuestRepository(repository, relative.isEmpty() ? "" : relative + "/");
  }

  /** Throws unless all that {@code dirs} rewrites can be had back from git. */
  void requireCommitted() throws IOException {
    List<String> dirt =
        new WorkTree(repository)
            .uncommitted(prefix + QuestFolder.MANIFEST, prefix + "main", prefix + "chapters")
            .all();
    if (!dirt.isEmpty()) {
      throw Failure.conflict(
          "The quest has uncommitted changes in "
              + WorkTree.listForMessage(dirt)
              + ", which would be overwritten. Commit them first.");
    }
    try (Trees trees = Trees.of(repository)) {
      if (trees.file(revision(Constants.HEAD), prefix + QuestFolder.MANIFEST) == null) {
        throw Failure.conflict(
            "Git ignores this quest, so what is overwritten would be lost. Commit it first.");
      }
    }
  }

  ObjectId revision(String name) throws IOException {
    try {
      return Optional.ofNullable(repository.resolve(name + "^{commit}"))
          .orElseThrow(() -> unknown(name));
    } catch (RevisionSyntaxException | MissingObjectException e) {
      throw unknown(name);
    }
  }

  /** A folder of the quest, or with an empty path all of it, as a commit has it. */
  Optional<ObjectId> folder(Trees trees, ObjectId commit, String path) throws IOException {
    String full = (prefix + path).replaceFirst("/$", "");
    return full.isEmpty()
        ? Optional.of(trees.treeOf(commit))
        : Optional.ofNullable(trees.entry(commit, full))
            .filter(entry -> entry.mode().equals(FileMode.TREE))
            .map(TreeEntry::id);
  }

  @Override
  public void close() {
    repository.close();
  }

  private static Failure unknown(String name) {
    return Failure.notFound(
        "The quest's repository has no commit \""
            + name
            + "\". Commit the quest, or name one that \"git log\" shows.");
  }
}
