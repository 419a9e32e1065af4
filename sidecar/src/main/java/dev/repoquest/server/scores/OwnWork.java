package dev.repoquest.server.scores;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.course.Submission;
import dev.repoquest.run.host.Editions;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What a learner changed in a chapter, from its branch as it was handed out to one of their
 * submissions.
 *
 * @param diff the lines of a unified diff
 * @param notShown the changed files that are too many or too large to show, or were not kept
 */
public record OwnWork(String chapter, String commit, List<String> diff, List<String> notShown) {
  private static final long MAX_BYTES = 400_000;
  private static final int MAX_LISTED = 50;

  /** Empty if the submission's files were not kept. */
  public static Optional<OwnWork> of(TestedSubmission tested, Database database, Editions editions)
      throws IOException {
    Submission submission = tested.submission();
    Optional<KeptCommit> files = KeptCommit.of(submission, database);
    if (files.isEmpty()) {
      return Optional.empty();
    }
    try (KeptTrees kept = new KeptTrees(database, editions)) {
      Trees trees = kept.trees();
      Quest quest = kept.load(submission.edition());
      ObjectId starter =
          kept.tree(
              submission.edition(),
              submission.chapter(),
              tested.run(),
              files.get().starterChanges());
      ObjectId work =
          kept.tree(
              submission.edition(), submission.chapter(), tested.run(), files.get().changes());
      List<String> notShown = new ArrayList<>(files.get().leftOut());
      List<FileChange> shown = new ArrayList<>();
      long room = MAX_BYTES;
      for (FileChange change : trees.changes(starter, work)) {
        if (files.get().leftOut().contains(change.path())
            || isLaterStarterCode(change, submission.chapter(), quest, trees)) {
          continue;
        }
        long size = size(change.before(), trees) + size(change.after(), trees);
        if (size <= room) {
          room -= size;
          shown.add(change);
        } else {
          notShown.add(change.path());
        }
      }
      List<String> diff =
          trees
              .diff(starter, trees.apply(starter, shown))
              .lines()
              .filter(
                  line ->
                      !line.matches(
                          "(index|(new|deleted) file mode) .*|(---|\\+\\+\\+)"
                              + " (\"?[ab]/.*|/dev/null)"))
              .toList();
      return Optional.of(
          new OwnWork(
              submission.chapter(),
              submission.commit(),
              diff,
              notShown.stream().limit(MAX_LISTED).toList()));
    }
  }

  /**
   * A chapter may have been mended on a later one's branch, which has that chapter's starter code
   * too.
   */
  private static boolean isLaterStarterCode(
      FileChange change, String label, Quest quest, Trees trees) throws IOException {
    for (Chapter later :
        quest.chapters().subList(quest.indexOf(label) + 1, quest.chapters().size())) {
      TreeEntry before = trees.file(CommitGraph.id(later.commits().start()), change.path());
      TreeEntry after = trees.file(CommitGraph.id(later.commits().scaffold()), change.path());
      if (!Objects.equals(before, after) && Objects.equals(after, change.after())) {
        return true;
      }
    }
    return false;
  }

  private static long size(@Nullable TreeEntry file, Trees trees) throws IOException {
    return file == null || !file.isFile()
        ? 0
        : trees.reader().getObjectSize(file.id(), Constants.OBJ_BLOB);
  }
}
