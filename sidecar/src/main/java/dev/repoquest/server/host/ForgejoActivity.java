package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.quest.Step;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/** What one learner has posted and proposed in the repository at {@code path}. */
public record ForgejoActivity(ForgejoHttp bot, String path, long learner) {
  RepoState.Activity read() throws IOException {
    List<RepoState.Comment> comments = new ArrayList<>();
    for (JsonNode comment : own(bot.list(path + "/issues/comments"))) {
      String ticket = comment.path("html_url").asText().replaceFirst(".*/(\\d+)#.*", "$1");
      comments.add(
          new RepoState.Comment(
              order(comment, "created_at"),
              Step.Event.COMMENT,
              Integer.parseInt(ticket),
              comment.path("body").asText()));
    }
    List<RepoState.Pull> pulls = new ArrayList<>();
    // A repository that is still empty has no such list.
    List<JsonNode> proposed =
        ForgejoHttp.unless(Set.of(404), () -> bot.list(path + "/pulls?state=all"))
            .orElse(List.of());
    for (JsonNode pull : own(proposed)) {
      int number = pull.path("number").asInt();
      boolean open = pull.path("state").asText().equals("open");
      String head = pull.at("/head/sha").asText();
      if ((open || pull.path("merged").asBoolean()) && ObjectId.isId(head)) {
        String text = pull.path("title").asText() + "\n" + pull.path("body").asText();
        pulls.add(
            new RepoState.Pull(
                number, pull.at("/head/label").asText(), ObjectId.fromString(head), text, !open));
      }
      for (JsonNode review :
          open ? own(bot.list(path + "/pulls/" + number + "/reviews")) : List.<JsonNode>of()) {
        comments.add(
            new RepoState.Comment(
                order(review, "submitted_at"),
                Step.Event.REVIEW,
                number,
                review.path("body").asText()));
      }
    }
    comments.sort(Comparator.comparingLong(RepoState.Comment::order));
    pulls.sort(Comparator.comparingInt(RepoState.Pull::number));
    return new RepoState.Activity(false, comments, pulls);
  }

  /**
   * Comments and reviews are numbered apart, so the time comes first, and the id only breaks ties.
   */
  private static long order(JsonNode post, String time) {
    return (OffsetDateTime.parse(post.path(time).asText()).toEpochSecond() << 24)
        + post.path("id").asLong() % (1 << 24);
  }

  /** A place in that order after all that was posted before a time. */
  public static long orderAfter(Instant time) {
    return time.getEpochSecond() << 24;
  }

  private List<JsonNode> own(List<JsonNode> posts) {
    return posts.stream().filter(post -> post.at("/user/id").asLong() == learner).toList();
  }
}
