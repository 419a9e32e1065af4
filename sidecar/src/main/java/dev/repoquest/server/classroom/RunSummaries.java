package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunDocument;
import dev.repoquest.server.db.Database;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs to read and never to store: they lack their history. A class's page is made again whenever
 * one learner does something, and parsing everybody else's runs would be half of that work, so they
 * are kept while memory allows.
 */
final class RunSummaries {
  private record Revision(long run, long learner, long number) {}

  private final Database database;
  private final Cache<Revision, Run> parsed =
      Caffeine.newBuilder().softValues().expireAfterWrite(Duration.ofMinutes(10)).build();

  RunSummaries(Database database) {
    this.database = database;
  }

  /** Some learners' runs of a quest. There must be at least one learner. */
  Collection<Run> of(long quest, List<Long> learners) {
    List<Revision> revisions =
        database.query(
            "SELECT id, learner_id, revision FROM runs WHERE quest_id = ? AND learner_id IN ("
                + Database.marks(learners)
                + ") ORDER BY id",
            (row, context) -> new Revision(row.getLong(1), row.getLong(2), row.getLong(3)),
            Database.arguments(List.of(quest), learners));
    return parsed.getAll(revisions, this::read).values();
  }

  /** A run that has changed meanwhile comes as it is now. */
  private Map<Revision, Run> read(Set<? extends Revision> wanted) {
    Map<Long, Revision> byId = wanted.stream().collect(toMap(Revision::run, revision -> revision));
    return database
        .query(
            "SELECT learner_id, document FROM runs WHERE id IN (" + Database.marks(wanted) + ")",
            (row, context) ->
                RunDocument.readWithoutHistory(row.getString("document"))
                    .withLearner(row.getLong("learner_id")),
            byId.keySet().toArray())
        .stream()
        .collect(toMap(run -> requireNonNull(byId.get(run.id())), run -> run));
  }
}
