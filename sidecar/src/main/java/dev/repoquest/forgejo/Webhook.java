package dev.repoquest.forgejo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.util.List;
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

  public static final List<String> EVENTS =
      List.of(
          "create",
          "delete",
          "fork",
          "push",
          "issues",
          "issue_comment",
          "pull_request",
          "repository");

  /** Reads a delivery, and refuses one that was not signed with {@code secret}. */
  public static Webhook verify(
      byte[] body, @Nullable String event, @Nullable String signature, String secret) {
    if (!Crypto.secretsMatch(sign(body, secret), signature)) {
      throw new Failure(
          Failure.Kind.SIGNED_OUT,
          "The webhook's signature is missing or wrong. Run \"repo-quest setup\" to give Forgejo"
              + " the secret.");
    }
    try {
      JsonNode payload = Json.parse(new String(body, UTF_8));
      boolean echo = payload.path("sender").path("login").asText().equals(Forgejo.BOT);
      return new Webhook(
          requireNonNullElse(event, ""),
          Stream.of("/repository/id", "/repository/parent/id", "/forkee/id")
              .map(id -> payload.at(id).asLong())
              .filter(id -> id != 0)
              .collect(toSet()),
          payload.at("/repository/name").asText(),
          payload.at("/repository/private").asBoolean(true)
              ? ""
              : payload.at("/repository/full_name").asText(),
          echo);
    } catch (JsonProcessingException e) {
      throw Failure.badInput(
          "The webhook's body is not JSON. Set its content type to application/json.");
    }
  }

  public static String sign(byte[] body, String secret) {
    return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret).hmacHex(body);
  }
}
