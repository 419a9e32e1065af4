package dev.repoquest.server.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.Failure;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts requests by the minute, and those that are under way, for each member or visitor. */
final class RateLimits {
  static final int READS_PER_MINUTE = 6_000;
  static final int WRITES_PER_MINUTE = 300;

  /** Visitors are told apart by address, which a whole school may share. */
  static final int VISITS_PER_MINUTE = 6_000;

  /**
   * The most changing requests of one caller at once. Each may hold an upload or a run in memory.
   */
  static final int WRITES_AT_ONCE = 6;

  private final Cache<String, AtomicInteger> thisMinute =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).maximumSize(100_000).build();
  private final Map<Long, Integer> writing = new ConcurrentHashMap<>();

  void countRead(long member) {
    count("reads of " + member, READS_PER_MINUTE);
  }

  /** Unless this throws, {@link #endWrite} must follow. */
  void beginWrite(long member) {
    count("writes of " + member, WRITES_PER_MINUTE);
    if (writing.merge(member, 1, Integer::sum) > WRITES_AT_ONCE) {
      endWrite(member);
      throw new Failure(
          Failure.Kind.TOO_FREQUENT,
          "You have "
              + WRITES_AT_ONCE
              + " such requests under way already. Wait for their answers.");
    }
  }

  void endWrite(long member) {
    writing.computeIfPresent(member, (unused, count) -> count == 1 ? null : count - 1);
  }

  void countVisit(String address) {
    counter("visits from " + address).incrementAndGet();
  }

  boolean hasVisitsLeft(String address) {
    return counter("visits from " + address).get() < VISITS_PER_MINUTE;
  }

  static Failure exceeded(int limit) {
    return new Failure(
        Failure.Kind.TOO_FREQUENT,
        "You have made more than " + limit + " such requests in a minute. Wait a minute.");
  }

  private void count(String what, int limit) {
    if (counter(what).incrementAndGet() > limit) {
      throw exceeded(limit);
    }
  }

  private AtomicInteger counter(String what) {
    return thisMinute.get(what, unused -> new AtomicInteger());
  }
}
