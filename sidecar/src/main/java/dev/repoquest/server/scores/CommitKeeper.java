package dev.repoquest.server.scores;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.run.Run;
import dev.repoquest.run.course.Submission;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Copies one commit's files into the database, since a learner can rewrite or delete their
 * repository. A run stores each content once.
 */
final class CommitKeeper {
  private static final int MAX_FILES = 2_000;
  private static final int MAX_LISTED = 50;
  private static final int MAX_SUBJECT = 200;
  private static final long MAX_BYTES_OF_LEARNER = 256L << 20;

  /**
   * Where not all can be kept, build output and libraries that were committed are the last in line.
   */
  private static final Comparator<FileChange> LIKELIEST_WORK_FIRST =
      Comparator.comparing((FileChange change) -> change.before() == null)
          .thenComparingInt(change -> StringUtils.countMatches(change.path(), '/'));

  private final Database database;
  private final Run run;
  private final Trees trees;
  private final Set<String> stored;
  private long room;

  CommitKeeper(Database database, Run run, Trees trees) {
    this.database = database;
    this.run = run;
    this.trees = trees;
    stored =
        new HashSet<>(
            database.query(
                "SELECT blob_id FROM kept_files WHERE run_id = ?",
                (row, context) -> row.getString(1),
                run.id()));
    long used =
        database.number(
            "SELECT COALESCE(SUM(size), 0) FROM runs JOIN kept_files ON run_id = id WHERE"
                + " learner_id = ?",
            run.learner());
    room = Math.min(CodeUnderTest.MAX_BYTES * 2L, MAX_BYTES_OF_LEARNER - used);
  }

  void keep(Submission submission, ObjectId scaffold) throws IOException {
    CommitGraph graph = new CommitGraph(trees);
    ObjectId commit = CommitGraph.id(submission.commit());
    ObjectId starter = CommitGraph.id(submission.starter());
    boolean hasStarter = graph.has(starter);
    List<String> leftOut = new ArrayList<>();
    List<KeptCommit.Change> changes;
    try {
      changes = keepChanges(scaffold, commit, leftOut);
    } catch (Failure tooLargeToWalk) {
      return;
    }
    KeptCommit kept =
        new KeptCommit(
            KeptCommit.VERSION,
            changes,
            hasStarter ? keepChanges(scaffold, starter, new ArrayList<>()) : List.of(),
            leftOut.stream().limit(MAX_LISTED).toList(),
            hasStarter ? ownCommits(graph.between(starter, commit)) : List.of());
    database.update(
        "INSERT INTO kept_commits (submission_id, document) VALUES (?, ?) ON CONFLICT DO NOTHING",
        submission.id(),
        Json.write(kept));
  }

  /** A file that is left out counts as deleted, so that no starter code stands in for it. */
  private List<KeptCommit.Change> keepChanges(ObjectId from, ObjectId to, List<String> leftOut)
      throws IOException {
    List<KeptCommit.Change> changes = new ArrayList<>();
    for (FileChange change :
        trees.changes(from, to).stream().sorted(LIKELIEST_WORK_FIRST).toList()) {
      TreeEntry file = change.after();
      if (file != null
          && changes.size() < MAX_FILES
          && Repositories.isFileName(change.path())
          && store(file)) {
        changes.add(
            new KeptCommit.Change(
                change.path(), file.id().name(), file.mode().equals(FileMode.EXECUTABLE_FILE)));
        continue;
      }
      if (file != null) {
        leftOut.add(change.path());
      }
      if (change.before() != null) {
        changes.add(new KeptCommit.Change(change.path(), "", false));
      }
    }
    return changes;
  }

  /** Says whether the content is stored now. That of a link or a large file never is. */
  private boolean store(TreeEntry file) throws IOException {
    if (file.isFile() && stored.contains(file.id().name())) {
      return true;
    }
    Optional<byte[]> content = trees.content(file).filter(bytes -> bytes.length <= room);
    if (content.isPresent()) {
      database.update(
          "INSERT INTO kept_files (run_id, blob_id, size, content) VALUES (?, ?, ?, ?) ON CONFLICT"
              + " DO NOTHING",
          run.id(),
          file.id().name(),
          content.get().length,
          content.get());
      stored.add(file.id().name());
      room -= content.get().length;
    }
    return content.isPresent();
  }

  private static List<KeptCommit.OwnCommit> ownCommits(List<RevCommit> commits) {
    List<RevCommit> own =
        commits.stream()
            .filter(commit -> CommitGraph.isWork(commit) && !CommitGraph.isByTeammate(commit))
            .toList();
    return own.stream()
        .skip(Math.max(0, own.size() - MAX_LISTED))
        .map(
            commit ->
                new KeptCommit.OwnCommit(
                    commit.name(), Escaping.shortLine(commit.getShortMessage(), MAX_SUBJECT)))
        .toList();
  }
}
