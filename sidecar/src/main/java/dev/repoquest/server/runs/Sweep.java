package dev.repoquest.server.runs;

import dev.repoquest.forgejo.Changes;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/**
 * Makes up for lost webhooks. Its calls to Forgejo grow with what has changed, not with the number
 * of runs.
 */
public final class Sweep {
  private static final String CURSOR = "swept until";

  /** Forgejo stamps a change before it commits it, and in whole seconds. */
  private static final Duration OVERLAP = Duration.ofSeconds(5);

  private final Forge forge;
  private final Database database;
  private final Runs runs;

  public Sweep(Forge forge, Database database, Runs runs) {
    this.forge = forge;
    this.database = database;
    this.runs = runs;
  }

  public void run() throws IOException {
    runs.resume();
    Instant since = database.fact(CURSOR).map(Instant::parse).orElse(Instant.EPOCH.plus(OVERLAP));
    Changes changes = Changes.since(since.minus(OVERLAP), forge.bot());
    changes.repositories().forEach(runs::changed);
    database.setFact(CURSOR, changes.asOf().toString());
  }
}
