package dev.repoquest.server.runs;

import dev.repoquest.forgejo.Changes;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.time.Instant;

/**
 * Makes up for lost webhooks. Its calls to Forgejo grow with what has changed, not with the number
 * of runs.
 */
public final class ChangeSweep {
  private static final String CURSOR = "swept until";

  private final Forgejo forgejo;
  private final Database database;
  private final Runs runs;

  public ChangeSweep(Forgejo forgejo, Database database, Runs runs) {
    this.forgejo = forgejo;
    this.database = database;
    this.runs = runs;
  }

  public void run() throws IOException {
    runs.resumeDue();
    Instant since = database.property(CURSOR).map(Instant::parse).orElse(Instant.EPOCH);
    Changes changes = Changes.since(since, forgejo.bot());
    changes.repositories().forEach(runs::repositoryChanged);
    database.setProperty(CURSOR, changes.asOf().toString());
  }
}
