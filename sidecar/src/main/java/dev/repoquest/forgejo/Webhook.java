package dev.repoquest.forgejo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import dev.repoquest.base.Unavailable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.jspecify.annotations.Nullable;

/**
 * All that RepoQuest takes from a webhook: where to look.
 *
 * @param repositories where it happened and, for a fork, that repository's parent
 * @param publicName the repository's owner and name; empty if it is private
 * @param causedByBot whether it only reports what the bot did
 */
public record Webhook(
    String event,
    Set<Long> repositories,
    String repositoryName,
    String publicName,
    boolean causedByBot) {
  /**
   * A repository whose name begins so is made by {@code doctor}, to see whether its webhook
   * arrives.
   */
  public static final String DOCTOR_PREFIX = "repoquest-doctor-";

  static final List<String> EVENTS =
      List.of(
          "create",
          "delete",
          "fork",
          "push",
          "issues",
          "issue_comment",
          "pull_request",
          "repository");

  /**
   * Events differ in what they send, and a delivery is only a hint, so only the ids are required.
   */
  private record Payload(
      @Nullable Repo repository, @Nullable UserRef sender, @Nullable Identified forkee) {}

  private record Repo(
      long id,
      @Nullable String name,
      @Nullable String fullName,
      @JsonProperty("private") @Nullable Boolean isPrivate,
      @Nullable Identified parent) {}

  /** Reads a delivery, and refuses one that was not signed with {@code secret}. */
  public static Webhook verify(
      byte[] body, @Nullable String event, @Nullable String signature, String secret) {
    if (!Crypto.secretsMatch(sign(body, secret), signature)) {
      throw new Failure(
          Failure.Kind.SIGNED_OUT,
          "The webhook's signature is missing or wrong. Run \"repo-quest setup\" to give Forgejo"
              + " the secret.");
    }
    Payload payload = read(body);
    Repo repository = payload.repository();
    boolean byBot = payload.sender() != null && payload.sender().isBot();
    if (repository == null) {
      return new Webhook(requireNonNullElse(event, ""), Set.of(), "", "", byBot);
    }
    Set<Long> ids = new HashSet<>(Set.of(repository.id()));
    Stream.of(repository.parent(), payload.forkee())
        .filter(Objects::nonNull)
        .forEach(other -> ids.add(other.id()));
    boolean isPublic = Boolean.FALSE.equals(repository.isPrivate());
    return new Webhook(
        requireNonNullElse(event, ""),
        ids,
        requireNonNullElse(repository.name(), ""),
        isPublic ? requireNonNullElse(repository.fullName(), "") : "",
        byBot);
  }

  public static String sign(byte[] body, String secret) {
    return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret).hmacHex(body);
  }

  private static Payload read(byte[] body) {
    try {
      return ForgejoJson.read(Json.parse(new String(body, UTF_8)), Payload.class, "the webhook");
    } catch (JsonProcessingException e) {
      throw Failure.badInput(
          "The webhook's body is not JSON. Set its content type to application/json.");
    } catch (Unavailable e) {
      throw Failure.badInput(
          e.getMessage() + ". Run \"repo-quest setup\" to register the webhook again.");
    }
  }
}
