package dev.repoquest.server.scores;

import dev.repoquest.base.Lifetime;
import dev.repoquest.base.TempFolder;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.host.Editions;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** Turns kept files back into git trees, in a repository that lasts until this is closed. */
public final class KeptTrees implements AutoCloseable {
  private final Lifetime lifetime = new Lifetime();
  private final Database database;
  private final Editions editions;
  private final Repository repository;
  private final Trees trees;
  private final Set<String> linked = new HashSet<>();
  private final Set<String> inserted = new HashSet<>();

  public KeptTrees(Database database, Editions editions) throws IOException {
    this.database = database;
    this.editions = editions;
    repository =
        lifetime.add(Repositories.bare(lifetime.add(TempFolder.create()).resolve("kept.git")));
    trees = lifetime.add(Trees.of(repository));
  }

  public Trees trees() {
    return trees;
  }

  /** An edition's quest, whose commits can then be read here. */
  public Quest load(String editionId) throws IOException {
    Edition edition = editions.get(editionId);
    if (linked.add(editionId)) {
      Repositories.linkPacks(repository, edition.repository());
    }
    return edition.quest();
  }

  /** A chapter's starter code in an edition, with changes that were kept for a run. */
  public ObjectId tree(String edition, String chapter, long run, List<KeptCommit.Change> changes)
      throws IOException {
    ObjectId scaffold = CommitGraph.id(load(edition).chapter(chapter).commits().scaffold());
    List<FileChange> files = new ArrayList<>();
    for (KeptCommit.Change change : changes) {
      files.add(
          new FileChange(change.path(), null, change.blob().isEmpty() ? null : file(run, change)));
    }
    return trees.apply(scaffold, files);
  }

  @Override
  public void close() {
    lifetime.close();
  }

  private TreeEntry file(long run, KeptCommit.Change change) throws IOException {
    FileMode mode = change.executable() ? FileMode.EXECUTABLE_FILE : FileMode.REGULAR_FILE;
    if (inserted.add(change.blob())) {
      trees.insert(
          mode,
          database
              .first(
                  "SELECT content FROM kept_files WHERE run_id = ? AND blob_id = ?",
                  (row, context) -> row.getBytes(1),
                  run,
                  change.blob())
              .orElseThrow());
    }
    return new TreeEntry(mode, ObjectId.fromString(change.blob()));
  }
}
