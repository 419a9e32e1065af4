package dev.repoquest.ops.backup.restore;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Json;
import dev.repoquest.base.Unavailable;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.forgejo.Comment;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.ops.backup.ListedRepository;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Brings back one repository's issues and pull requests, under their old numbers. */
final class TicketRestorer {
  /**
   * How Forgejo refuses an author who is gone, or has lost access, and a pull request that cannot
   * be.
   */
  private static final Refusal[] REFUSALS = {
    Refusal.FORBIDDEN, Refusal.NOT_FOUND, Refusal.CONFLICT, Refusal.INVALID
  };

  private final ForgejoHttp admin;
  private final JsonNode details;
  private final String path;
  private final Map<String, Long> labels = new HashMap<>();

  TicketRestorer(ForgejoHttp admin, JsonNode details) throws IOException {
    this.admin = admin;
    this.details = details;
    this.path = ListedRepository.of(details.path("repository")).path();
  }

  void restore() throws IOException {
    NavigableMap<Integer, JsonNode> issues = byNumber("issues");
    Map<Integer, JsonNode> pulls = byNumber("pulls");
    Map<Integer, List<JsonNode>> comments =
        Json.elements(details.path("comments"))
            .collect(
                groupingBy(comment -> Comment.ticketNumberIn(comment.path("html_url").asText())));
    for (int number = 1; !issues.isEmpty() && number <= issues.lastKey(); number++) {
      JsonNode issue =
          issues.getOrDefault(
              number,
              Json.MAPPER.createObjectNode().put("title", "Deleted").put("state", "closed"));
      JsonNode pull = pulls.getOrDefault(number, MissingNode.getInstance());
      Optional<JsonNode> reopened =
          pull.path("state").asText().equals("open") ? openPull(pull) : Optional.empty();
      JsonNode made =
          reopened.isPresent()
              ? reopened.get()
              : post(issue, "/issues", AccountRestorer.only(issue, "title", "body"));
      if (made.path("number").asInt() != number) {
        throw new IOException(
            "#"
                + number
                + " came back as #"
                + made.path("number")
                + ", since somebody is using Forgejo meanwhile");
      }
      for (JsonNode comment : comments.getOrDefault(number, List.of())) {
        comment(number, comment, comment.path("body").asText());
      }
      for (JsonNode review : pull.path("reviews")) {
        review(number, review, reopened.isPresent());
      }
      finish(
          number,
          issue,
          issue.path("state").asText().equals("closed")
              || (!pull.isMissingNode() && reopened.isEmpty()));
    }
  }

  private Optional<JsonNode> openPull(JsonNode pull) throws IOException {
    boolean fromFork = !pull.at("/head/repo_id").equals(pull.at("/base/repo_id"));
    String head =
        (fromFork ? pull.at("/head/repo/owner/login").asText() + ":" : "")
            + pull.at("/head/label").asText();
    return Refused.orEmpty(
        () ->
            post(
                pull,
                "/pulls",
                AccountRestorer.only(pull, "title", "body")
                    .put("head", head)
                    .put("base", pull.at("/base/ref").asText())),
        REFUSALS);
  }

  /** A review that cannot stand on its lines any more becomes comments. */
  private void review(int number, JsonNode review, boolean onPull) throws IOException {
    if (!review.path("state").asText().matches("COMMENT|APPROVED|REQUEST_CHANGES")) {
      return;
    }
    List<ObjectNode> lines =
        Json.elements(review.path("comments"))
            .map(
                line ->
                    AccountRestorer.only(line, "path", "body")
                        .put("new_position", line.path("position").asInt())
                        .put("old_position", line.path("original_position").asInt()))
            .toList();
    ObjectNode options =
        AccountRestorer.only(review, "body")
            .put("event", review.path("state").asText())
            .putPOJO("comments", lines);
    if (onPull && reviewed(review, number, options)) {
      return;
    }
    comment(number, review, review.path("body").asText());
    for (JsonNode line : review.path("comments")) {
      comment(
          number,
          line,
          "On `" + line.path("path").asText() + "`:\n\n" + line.path("body").asText());
    }
  }

  /** Forgejo answers 500 for a line that is no longer in its file. */
  private boolean reviewed(JsonNode review, int number, ObjectNode options) throws IOException {
    try {
      return Refused.orEmpty(() -> post(review, "/pulls/" + number + "/reviews", options), REFUSALS)
          .isPresent();
    } catch (Unavailable e) {
      return false;
    }
  }

  private void comment(int number, JsonNode original, String body) throws IOException {
    if (!body.isBlank()) {
      post(
          original,
          "/issues/" + number + "/comments",
          Json.MAPPER.createObjectNode().put("body", body));
    }
  }

  private void finish(int number, JsonNode issue, boolean closed) throws IOException {
    String ticket = path + "/issues/" + number;
    List<Long> ids = new ArrayList<>();
    for (JsonNode label : issue.path("labels")) {
      String name = label.path("name").asText();
      if (!labels.containsKey(name)) {
        labels.put(
            name,
            admin
                .post(path + "/labels", AccountRestorer.only(label, "name", "color", "description"))
                .path("id")
                .asLong());
      }
      ids.add(labels.get(name));
    }
    if (!ids.isEmpty()) {
      admin.post(ticket + "/labels", Map.of("labels", ids));
    }
    List<String> assignees =
        Json.elements(issue.path("assignees")).map(user -> user.path("login").asText()).toList();
    if (!assignees.isEmpty()) {
      Refused.orEmpty(() -> admin.patch(ticket, Map.of("assignees", assignees)), REFUSALS);
    }
    if (closed) {
      admin.patch(ticket, Map.of("state", "closed"));
    }
  }

  /** As its author or, failing that, as the admin with the author's name. */
  private JsonNode post(JsonNode original, String below, ObjectNode options) throws IOException {
    String author = original.at("/user/login").asText();
    Optional<JsonNode> own =
        author.isEmpty()
            ? Optional.empty()
            : Refused.orEmpty(() -> admin.as(author).post(path + below, options), REFUSALS);
    if (own.isPresent()) {
      return own.get();
    }
    return admin.post(
        path + below,
        author.isEmpty()
            ? options
            : options
                .deepCopy()
                .put(
                    "body",
                    "*By " + Escaping.markdown(author) + ":*\n\n" + options.path("body").asText()));
  }

  private NavigableMap<Integer, JsonNode> byNumber(String list) {
    return Json.elements(details.path(list))
        .collect(
            toMap(
                each -> each.path("number").asInt(),
                each -> each,
                (one, other) -> one,
                TreeMap::new));
  }
}
