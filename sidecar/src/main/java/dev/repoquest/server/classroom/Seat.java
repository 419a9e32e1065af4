package dev.repoquest.server.classroom;

import dev.repoquest.server.classroom.roster.Person;
import org.jspecify.annotations.Nullable;

/**
 * A place in a class for somebody on its roster.
 *
 * @param user who has claimed it; null while nobody has
 * @param inviter who imported it; null if their account is gone
 * @param code the secret in its personal link
 */
record Seat(
    long id,
    long classId,
    @Nullable Long user,
    @Nullable Long inviter,
    String code,
    Person person) {}
