package dev.repoquest.server.host;

import dev.repoquest.forgejo.Comment;
import dev.repoquest.forgejo.PullRequest;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.forgejo.UserRef;
import dev.repoquest.quest.Step;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;

/** Reads what one learner has posted and proposed in a repository. */
public record ForgejoActivity(RepositoryApi repository, long learner) {
  /** How many of the low bits of a comment's order hold its id. */
  private static final int ID_BITS = 24;

  RepoState.Activity read() throws IOException {
    List<RepoState.Comment> comments = new ArrayList<>();
    for (Comment comment : repository.issues().allComments()) {
      if (isLearner(comment.user())) {
        comments.add(
            new RepoState.Comment(
                order(comment.createdAt(), comment.id()),
                Step.Event.COMMENT,
                Comment.ticketNumberIn(comment.htmlUrl()),
                Posts.textOrEmpty(comment.body())));
      }
    }
    List<RepoState.Pull> pulls = new ArrayList<>();
    for (PullRequest pull : repository.pulls().all()) {
      if (isLearner(pull.user())
          && (pull.isOpen() || pull.merged())
          && ObjectId.isId(pull.head().sha())) {
        pulls.add(
            new RepoState.Pull(
                pull.number(),
                pull.head().label(),
                ObjectId.fromString(pull.head().sha()),
                pull.title() + "\n" + Posts.textOrEmpty(pull.body()),
                pull.merged()));
      }
      if (isLearner(pull.user()) && pull.isOpen()) {
        comments.addAll(reviews(pull.number()));
      }
    }
    comments.sort(Comparator.comparingLong(RepoState.Comment::order));
    pulls.sort(Comparator.comparingInt(RepoState.Pull::number));
    return new RepoState.Activity(false, comments, pulls);
  }

  /** A place in the order of comments that is after all that were posted before a time. */
  public static long orderAfter(Instant time) {
    return order(time, 0);
  }

  private List<RepoState.Comment> reviews(int pull) throws IOException {
    return repository.pulls().reviews(pull).stream()
        .filter(review -> review.isBy(this::isLearner))
        .map(
            review ->
                new RepoState.Comment(
                    order(review.submittedAt(), review.id()),
                    Step.Event.REVIEW,
                    pull,
                    Posts.textOrEmpty(review.body())))
        .toList();
  }

  /**
   * Comments and reviews are numbered apart, so the time comes first, and the id only breaks ties.
   */
  private static long order(Instant time, long id) {
    return (time.getEpochSecond() << ID_BITS) + id % (1 << ID_BITS);
  }

  private boolean isLearner(UserRef user) {
    return user.id() == learner;
  }
}
