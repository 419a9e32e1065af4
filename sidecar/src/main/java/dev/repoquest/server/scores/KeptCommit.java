package dev.repoquest.server.scores;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.run.course.Submission;
import dev.repoquest.server.db.Database;
import java.util.List;
import java.util.Optional;

/**
 * The stored form of a submission's files. Each list of changes starts from the quest's own starter
 * code for the chapter.
 *
 * @param starterChanges those that give the chapter's branch as it was handed out
 * @param leftOut the paths that could not be kept, or the first of them
 * @param commits the learner's own since the chapter began, oldest first
 */
public record KeptCommit(
    int formatVersion,
    List<Change> changes,
    List<Change> starterChanges,
    List<String> leftOut,
    List<OwnCommit> commits) {
  static final int VERSION = 1;

  /** {@code blob} is the id of the file's content, and empty if the file was deleted. */
  public record Change(String path, String blob, boolean executable) {}

  /** A commit, by its id and the first line of its message. */
  public record OwnCommit(String id, String subject) {}

  /** Empty if the commit was gone before it could be kept. */
  public static Optional<KeptCommit> of(Submission submission, Database database) {
    return database.first(
        "SELECT document FROM kept_commits WHERE submission_id = ?",
        (row, context) -> read(row.getString(1)),
        submission.id());
  }

  public static boolean exists(Submission submission, Database database) {
    return database.number(
            "SELECT COUNT(*) FROM kept_commits WHERE submission_id = ?", submission.id())
        > 0;
  }

  private static KeptCommit read(String json) {
    KeptCommit kept = Json.read(json, KeptCommit.class);
    if (kept.formatVersion() > VERSION) {
      throw Failure.conflict("This work was saved by a later RepoQuest. Upgrade this one.");
    }
    return kept;
  }
}
