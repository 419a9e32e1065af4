package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.TicketComments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/** The bot's comments in the repository at {@code path}. */
record ForgejoComments(ForgejoHttp bot, String path) implements TicketComments {
  @Override
  public List<Ticket.Comment> byRepoQuest(Ticket.Id id) throws IOException {
    List<JsonNode> comments = new ArrayList<>();
    String listed = path + "/issues/" + id.number() + "/comments";
    ForgejoHttp.items(bot.get(listed), listed).forEach(comments::add);
    if (id.kind() == Ticket.Kind.PULL) {
      for (JsonNode review : bot.list(reviews(id))) {
        if (ForgejoRepo.isOurs(review)) {
          String onLines = reviews(id) + "/" + review.path("id").asLong() + "/comments";
          ForgejoHttp.items(bot.get(onLines), onLines).forEach(comments::add);
        }
      }
    }
    return comments.stream()
        .filter(ForgejoRepo::isOurs)
        .map(
            comment ->
                new Ticket.Comment(comment.path("id").asLong(), comment.path("body").asText()))
        .toList();
  }

  @Override
  public void add(Ticket.Id id, String body) throws IOException {
    ForgejoRepo.post(bot, path + "/issues/" + id.number() + "/comments", Map.of("body", body));
  }

  @Override
  public boolean addToLine(Ticket.Id id, ObjectId commit, PostTemplate.DiffLine line, String body)
      throws IOException {
    String side = line.side() == PostTemplate.Side.LEFT ? "old_position" : "new_position";
    Map<String, Object> comment = Map.of("path", line.file(), side, line.line(), "body", body);
    Map<String, Object> review =
        Map.of("event", "COMMENT", "commit_id", commit.name(), "comments", List.of(comment));
    return ForgejoHttp.unless(Set.of(422), () -> ForgejoRepo.post(bot, reviews(id), review))
        .isPresent();
  }

  @Override
  public void edit(long remark, String body) throws IOException {
    bot.patch(path + "/issues/comments/" + remark, Map.of("body", body));
  }

  private String reviews(Ticket.Id id) {
    return path + "/pulls/" + id.number() + "/reviews";
  }
}
