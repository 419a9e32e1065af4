package dev.repoquest.forgejo;

import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A review of a pull request, or a request for one.
 *
 * @param user null where a team was asked
 * @param body null if the answer was too large to be read with the text of its posts
 */
public record Review(long id, @Nullable UserRef user, @Nullable String body, Instant submittedAt) {
  public boolean isBy(Predicate<UserRef> author) {
    return user != null && author.test(user);
  }
}
