package dev.repoquest.server.classroom.roster;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/**
 * Somebody as a roster describes them. Any part may be empty.
 *
 * @param login their user name wherever the roster came from, which need not be their name here
 * @param lmsId the number that Canvas knows them by
 */
public record Person(
    String name, String email, String studentId, String login, String lmsId, String section) {
  /** The best that there is to call them by. */
  public String label() {
    return StringUtils.firstNonEmpty(name, email, login, studentId, lmsId, "?");
  }

  /** Whether it says no more than a user name. */
  public boolean isLoginAlone() {
    return !login.isEmpty() && (name + email + studentId + lmsId).isEmpty();
  }

  /**
   * Whether two rows, perhaps of different rosters, are about one person. Names decide only where
   * nothing else can.
   */
  public boolean isSameAs(Person other) {
    List<Function<Person, String>> keys =
        List.of(Person::studentId, Person::lmsId, Person::email, Person::login, Person::name);
    for (Function<Person, String> key : keys) {
      if (!key.apply(this).isEmpty() && !key.apply(other).isEmpty()) {
        return key.apply(this).equalsIgnoreCase(key.apply(other));
      }
    }
    return false;
  }

  /** What a newer roster says, and otherwise what was known. */
  public Person updatedBy(Person newer) {
    return new Person(
        StringUtils.defaultIfEmpty(newer.name, name),
        StringUtils.defaultIfEmpty(newer.email, email),
        StringUtils.defaultIfEmpty(newer.studentId, studentId),
        StringUtils.defaultIfEmpty(newer.login, login),
        StringUtils.defaultIfEmpty(newer.lmsId, lmsId),
        StringUtils.defaultIfEmpty(newer.section, section));
  }

  boolean hasKey() {
    return !(email + studentId + login + lmsId).isEmpty();
  }
}
