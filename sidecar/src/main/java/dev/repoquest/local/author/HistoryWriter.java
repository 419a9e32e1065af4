package dev.repoquest.local.author;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Folders;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Problems;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Snapshots;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.format.CompiledQuest;
import dev.repoquest.quest.format.QuestHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** Writes a quest's history form. A failure leaves the target folder as it was. */
public final class HistoryWriter {
  /** Makes the commits of a new repository, and returns its branches, {@code main} among them. */
  interface Content {
    Map<String, ObjectId> build(Trees trees) throws IOException;
  }

  private HistoryWriter() {}

  public static void write(Path quest, Path target, Problems problems) throws IOException {
    write(target, trees -> withMain(CompiledQuest.require(quest, trees, problems).history()));
  }

  static Map<String, ObjectId> withMain(QuestHistory history) {
    Map<String, ObjectId> branches = history.branches();
    branches.put("main", history.tip());
    return branches;
  }

  static void write(Path target, Content content) throws IOException {
    Folders.requireEmpty(target);
    try (TempFolder temp = TempFolder.in(Folders.createParent(target))) {
      try (Repository repository = Repositories.init(temp.folder());
          Trees trees = new Trees(Repositories.packInserter(repository))) {
        Map<String, ObjectId> branches = content.build(trees);
        trees.flush();
        Repositories.writeBranches(temp.resolve(".git"), branches);
        checkOut(repository, trees, requireNonNull(branches.get("main")));
      }
      Files.createDirectories(target);
      for (Path child : Folders.list(temp.folder())) {
        Files.move(child, target.resolve(child.getFileName()));
      }
    }
  }

  /** Byte for byte, whatever the snapshot's {@code .gitattributes} say. */
  private static void checkOut(Repository repository, Trees trees, ObjectId commit)
      throws IOException {
    new Snapshots(trees).write(repository.getWorkTree().toPath(), trees.additions(commit));
    DirCache index = repository.lockDirCache();
    DirCacheBuilder builder = index.builder();
    builder.addTree(new byte[0], DirCacheEntry.STAGE_0, trees.reader(), trees.treeOf(commit));
    builder.commit();
  }
}
