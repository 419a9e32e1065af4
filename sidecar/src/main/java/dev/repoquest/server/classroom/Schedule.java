package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When an assignment opens and is due.
 *
 * @param zone the instructor's, in which its times are written and shifted
 * @param chapters the due times of chapters that have their own, by label
 */
public record Schedule(
    ZoneId zone, @Nullable Instant opens, @Nullable Instant due, Map<String, Instant> chapters) {
  public static final Schedule NONE = new Schedule(FormTimes.UTC, null, null, Map.of());

  private static final DateTimeFormatter SHOWN =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm VV", Locale.ROOT);

  /** A learner's deadline for the whole assignment. An extension never makes one earlier. */
  Optional<Instant> deadline(@Nullable Instant extension) {
    return extended(Optional.ofNullable(due), extension);
  }

  /** A learner's deadline for a chapter. */
  Optional<Instant> deadline(String chapter, @Nullable Instant extension) {
    return extended(
        Stream.of(due, chapters.get(chapter))
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder()),
        extension);
  }

  boolean isOpenAt(Instant time) {
    return opens == null || !time.isBefore(opens);
  }

  /** Each time keeps its hour, also across a change to or from summer time. */
  Schedule shiftedBy(int days) {
    UnaryOperator<Instant> shift = time -> time.atZone(zone).plusDays(days).toInstant();
    return new Schedule(
        zone,
        opens == null ? null : shift.apply(opens),
        due == null ? null : shift.apply(due),
        chapters.entrySet().stream()
            .collect(toMap(Map.Entry::getKey, entry -> shift.apply(entry.getValue()))));
  }

  /** Such as "2027-01-31 17:00 Europe/Paris". */
  public String describe(Instant time) {
    return SHOWN.format(time.atZone(zone));
  }

  /** As a form's field takes it; empty for no time. */
  public String formValue(@Nullable Instant time) {
    return time == null
        ? ""
        : time.truncatedTo(ChronoUnit.SECONDS).atZone(zone).toLocalDateTime().toString();
  }

  private static Optional<Instant> extended(Optional<Instant> usual, @Nullable Instant extension) {
    return usual.map(time -> extension != null && extension.isAfter(time) ? extension : time);
  }
}
