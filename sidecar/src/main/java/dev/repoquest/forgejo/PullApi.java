package dev.repoquest.forgejo;

import dev.repoquest.base.Polling;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;

/** The pull requests at {@code path}, and their reviews. */
public record PullApi(ForgejoHttp http, String path) {
  private static final Duration FIRST_PUSH_DELAY = Duration.ofSeconds(5);
  private static final Duration CONFLICT_CHECK_DELAY = Duration.ofSeconds(8);

  /** A line of a diff, counted from 1, in the old or the new version of a file. */
  public record Line(String file, int number, boolean old) {}

  public Optional<PullRequest> find(int number) throws IOException {
    return http.find(path + "/" + number, PullRequest.class);
  }

  /** Open and closed ones. A repository that is still empty has no such list, and so none. */
  public List<PullRequest> all() throws IOException {
    return Refused.orEmpty(
            () -> http.list(path + "?state=all", PullRequest.class), Refusal.NOT_FOUND)
        .orElse(List.of());
  }

  /**
   * Opens a pull request, or returns the one that is open between these branches already. Until a
   * queue has seen a repository's first push, Forgejo takes it for empty and answers 404, so this
   * waits for that.
   */
  public PullRequest open(
      String title, String body, String head, String base, List<String> assignees)
      throws IOException {
    Map<String, Object> options =
        Map.of("title", title, "body", body, "head", head, "base", base, "assignees", assignees);
    IOSupplier<PullRequest> opening = () -> http.post(path, options, PullRequest.class);
    try {
      Optional<PullRequest> opened =
          Polling.firstPresent(FIRST_PUSH_DELAY, () -> Refused.orEmpty(opening, Refusal.NOT_FOUND));
      return opened.isPresent() ? opened.get() : opening.get();
    } catch (Refused e) {
      if (!e.isAnyOf(Refusal.CONFLICT)) {
        throw e;
      }
      return http.list(path + "?state=open", PullRequest.class).stream()
          .filter(pull -> pull.head().label().equals(head) && pull.base().ref().equals(base))
          .findFirst()
          .orElseThrow(() -> e);
    }
  }

  public void setOpen(int number, boolean open) throws IOException {
    http.patch(path + "/" + number, Map.of("state", open ? "open" : "closed"), Identified.class);
  }

  /** Aims a pull request at another branch, where that is possible. */
  public void setBase(int number, String branch) throws IOException {
    Refused.succeeds(
        () -> http.patch(path + "/" + number, Map.of("base", branch), Identified.class),
        Refusal.NOT_FOUND,
        Refusal.CONFLICT,
        Refusal.INVALID);
  }

  /**
   * Merges a pull request if its branch is at that commit, and says whether it could. Forgejo
   * refuses while it is still checking for conflicts, so this waits for that.
   */
  public boolean merge(int number, String commit, String title) throws IOException {
    Map<String, String> options =
        Map.of("Do", "merge", "head_commit_id", commit, "MergeTitleField", title);
    IORunnable merging = () -> http.post(path + "/" + number + "/merge", options);
    return Polling.until(
        CONFLICT_CHECK_DELAY,
        () -> Refused.succeeds(merging, Refusal.NOT_MERGEABLE, Refusal.CONFLICT));
  }

  public List<Review> reviews(int number) throws IOException {
    return http.list(reviewsOf(number), Review.class);
  }

  /** The comments on lines that belong to a review. */
  public List<Comment> lineComments(int number, long review) throws IOException {
    return http.getList(reviewsOf(number) + "/" + review + "/comments", Comment.class);
  }

  /** Approves a pull request, or asks for changes. */
  public void review(int number, boolean approve, String body) throws IOException {
    http.post(
        reviewsOf(number), Map.of("event", approve ? "APPROVED" : "REQUEST_CHANGES", "body", body));
  }

  /** Comments on a line of the diff at a commit, and says whether Forgejo agreed. */
  public boolean addLineComment(int number, String commit, Line line, String body)
      throws IOException {
    String side = line.old() ? "old_position" : "new_position";
    Map<String, Object> comment = Map.of("path", line.file(), side, line.number(), "body", body);
    Map<String, Object> review =
        Map.of("event", "COMMENT", "commit_id", commit, "comments", List.of(comment));
    return Refused.succeeds(
        () -> http.post(reviewsOf(number), review, Identified.class), Refusal.INVALID);
  }

  private String reviewsOf(int number) {
    return path + "/" + number + "/reviews";
  }
}
