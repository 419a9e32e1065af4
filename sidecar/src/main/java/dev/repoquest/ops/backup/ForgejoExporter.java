package dev.repoquest.ops.backup;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.ops.backup.sink.Retries;
import dev.repoquest.server.host.ForgejoHost;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Reads what Forgejo has beside git, as the JSON that its API gives. */
record ForgejoExporter(ForgejoHttp api, Retries retries) {
  /** {@code {repository, collaborators, issues, pulls, comments}}; each pull has its reviews. */
  byte[] details(JsonNode repository) throws IOException {
    String path = ForgejoHost.path(repository);
    ObjectNode details = Json.MAPPER.createObjectNode();
    details.set("repository", repository);
    details.putArray("collaborators").addAll(collaborators(path));
    List<JsonNode> issues = listIfThere(path + "/issues?state=all&sort=oldest");
    details.putArray("issues").addAll(issues);
    boolean discussed = issues.stream().anyMatch(issue -> issue.path("comments").asInt() > 0);
    details
        .putArray("comments")
        .addAll(discussed ? listIfThere(path + "/issues/comments") : List.of());
    boolean proposed = issues.stream().anyMatch(issue -> issue.hasNonNull("pull_request"));
    details.putArray("pulls").addAll(proposed ? pulls(path) : List.of());
    return Json.MAPPER.writeValueAsBytes(details);
  }

  /** {@code {users, organizations}}; each organisation has its teams. It takes an admin's token. */
  byte[] accounts() throws IOException {
    ObjectNode accounts = Json.MAPPER.createObjectNode();
    accounts
        .putArray("users")
        .addAll(
            list("/admin/users").stream()
                .map(user -> ((ObjectNode) user).remove(List.of("last_login")))
                .toList());
    List<JsonNode> organizations = list("/admin/orgs");
    for (JsonNode organization : organizations) {
      List<JsonNode> teams =
          list(ForgejoHttp.path("/orgs/{}/teams", organization.path("username").asText()));
      for (JsonNode team : teams) {
        String path = "/teams/" + team.path("id").asLong();
        // It repeats units_map, in another order each time.
        ((ObjectNode) team).remove("units");
        ((ObjectNode) team)
            .putPOJO(
                "members",
                list(path + "/members").stream().map(user -> user.path("login")).toList());
        ((ObjectNode) team)
            .putPOJO(
                "repositories",
                list(path + "/repos").stream().map(each -> each.path("full_name")).toList());
      }
      ((ObjectNode) organization).putArray("teams").addAll(teams);
    }
    accounts.putArray("organizations").addAll(organizations);
    return Json.MAPPER.writeValueAsBytes(accounts);
  }

  /** When each repository's issues last changed, for those in which any has since a time. */
  Map<Long, Instant> issueChanges(Instant since) throws IOException {
    return list(
            ForgejoHttp.path(
                "/repos/issues/search?state=all&since={}", since.truncatedTo(ChronoUnit.SECONDS)))
        .stream()
        .collect(
            toMap(
                issue -> issue.at("/repository/id").asLong(),
                issue -> OffsetDateTime.parse(issue.path("updated_at").asText()).toInstant(),
                BinaryOperator.maxBy(Instant::compareTo)));
  }

  Instant clock() throws IOException {
    return retries.of(() -> api.send("GET", "/version", null)).time();
  }

  List<JsonNode> list(String path) throws IOException {
    return retries.of(() -> api.list(path));
  }

  /** Forgejo answers 404 for a part of a repository that is switched off. */
  private List<JsonNode> listIfThere(String path) throws IOException {
    return ForgejoHttp.unless(Set.of(404), () -> list(path)).orElse(List.of());
  }

  /** Only a token that administers the repository learns of them. */
  private List<JsonNode> collaborators(String path) throws IOException {
    List<JsonNode> all = new ArrayList<>();
    for (JsonNode user :
        ForgejoHttp.unless(Set.of(403, 404), () -> list(path + "/collaborators"))
            .orElse(List.of())) {
      String login = user.path("login").asText();
      ForgejoHttp.unless(
              Set.of(403, 404),
              () ->
                  retries.of(
                      () ->
                          api.get(path + ForgejoHttp.path("/collaborators/{}/permission", login))))
          .ifPresent(
              rights ->
                  all.add(
                      Json.MAPPER
                          .createObjectNode()
                          .put("login", login)
                          .put("permission", rights.path("permission").asText())));
    }
    return all;
  }

  private List<JsonNode> pulls(String path) throws IOException {
    List<JsonNode> pulls = listIfThere(path + "/pulls?state=all&sort=oldest");
    for (JsonNode pull : pulls) {
      String reviewsPath = path + "/pulls/" + pull.path("number").asInt() + "/reviews";
      List<JsonNode> reviews = listIfThere(reviewsPath);
      for (JsonNode review : reviews) {
        if (review.path("comments_count").asInt() > 0) {
          ((ObjectNode) review)
              .set(
                  "comments",
                  retries.of(
                      () -> api.get(reviewsPath + "/" + review.path("id").asLong() + "/comments")));
        }
      }
      ((ObjectNode) pull).putArray("reviews").addAll(reviews);
    }
    return pulls;
  }
}
