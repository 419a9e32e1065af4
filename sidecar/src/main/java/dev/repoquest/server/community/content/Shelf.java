package dev.repoquest.server.community.content;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Forge;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the site has from one public repository.
 *
 * @param pieces the lessons among them in the course's order
 * @param skipped what is not shown, and why
 * @param size roughly how many bytes of memory it takes
 */
public record Shelf(
    Source source,
    String commit,
    List<Piece> pieces,
    List<String> skipped,
    List<Topic> topics,
    long size) {
  static Shelf of(
      Source source, String commit, List<Piece> pieces, List<String> skipped, List<Topic> topics) {
    long size =
        Allowance.sizeOf(source)
            + Allowance.sizeOf(skipped.stream())
            + pieces.stream().mapToLong(Allowance::sizeOf).sum()
            + topics.stream().mapToLong(Allowance::sizeOf).sum();
    return new Shelf(source, commit, pieces, skipped, topics, size);
  }

  /** The repository. If any of this changes, it is read again. */
  public record Source(
      long id,
      long createdAt,
      String owner,
      String name,
      String branch,
      String description,
      List<String> tags,
      String updated,
      boolean hasIssues,
      int openIssues) {
    static Source of(JsonNode repository) {
      return new Source(
          repository.path("id").asLong(),
          Forge.seconds(repository.path("created_at")),
          repository.at("/owner/login").asText(),
          repository.path("name").asText(),
          repository.path("default_branch").asText(),
          repository.path("description").asText(),
          Json.elements(repository.path("topics")).map(JsonNode::asText).toList(),
          repository.path("updated_at").asText(),
          repository.path("has_issues").asBoolean() && !repository.hasNonNull("external_tracker"),
          repository.path("open_issues_count").asInt());
    }

    public String fullName() {
      return owner + "/" + name;
    }

    /** Its path in Forgejo's API. */
    public String path() {
      return Api.path("/repos/{}/{}", owner, name);
    }
  }

  public long id() {
    return source.id();
  }

  public String title() {
    return Layout.titled(source.name());
  }

  public List<Piece> lessons() {
    return pieces.stream().filter(Piece::lesson).toList();
  }

  /** The lessons by their chapter's title. */
  public List<Map.Entry<String, List<Piece>>> chapters() {
    return lessons().stream()
        .collect(groupingBy(Piece::chapter, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(chapter -> Map.entry(Layout.titled(chapter.getKey()), chapter.getValue()))
        .toList();
  }

  public List<Topic> topicsAbout(Piece piece) {
    return topics.stream().filter(topic -> topic.isAbout(piece, source.fullName())).toList();
  }

  public Optional<Piece> subjectOf(Topic topic) {
    return pieces.stream().filter(piece -> topic.isAbout(piece, source.fullName())).findFirst();
  }

  /** All that its author should hear of. */
  public List<String> notes() {
    return Stream.concat(
            skipped.stream(),
            pieces.stream()
                .flatMap(
                    piece -> piece.meta().notes().stream().map(note -> piece.file() + ": " + note)))
        .toList();
  }
}
