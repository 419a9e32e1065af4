package dev.repoquest.server;

import dev.repoquest.base.Folders;
import dev.repoquest.base.text.Messages;
import dev.repoquest.run.Run;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.MissingRecords;
import dev.repoquest.server.host.Mirrors;
import dev.repoquest.server.runs.RunTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;

/**
 * Erases the users and classes that Forgejo has not had for a long time. Many that went missing
 * together are more likely an accident than a wish, and wait for the operator.
 */
public final class MissingDataCleanup {
  public static final Duration GRACE = Duration.ofDays(30);

  /** More than this, or than half of their kind, are many. */
  private static final int FEW = 10;

  /** What went missing within this time of each other went together. */
  private static final Duration TOGETHER = Duration.ofDays(1);

  private final Database database;
  private final MissingRecords table;
  private final Catalog catalog;
  private final Path mirrors;
  private final Clock clock;
  private final IORunnable lookAgain;

  /** {@code lookAgain} brings back whatever Forgejo has again. */
  public MissingDataCleanup(
      Database database, Catalog catalog, Path mirrors, Clock clock, IORunnable lookAgain) {
    this.database = database;
    this.table = new MissingRecords(database);
    this.catalog = catalog;
    this.mirrors = mirrors;
    this.clock = clock;
    this.lookAgain = lookAgain;
  }

  /** All that is missing from Forgejo, after asking it once more. */
  public List<MissingRecords.Missing> missing() throws IOException {
    lookAgain.run();
    return Stream.of(MissingRecords.Kind.values())
        .flatMap(kind -> table.all(kind).stream())
        .toList();
  }

  /** Erases what has been missing for long enough, unless many are. */
  public void eraseDue() throws IOException {
    if (due().isEmpty()) {
      return;
    }
    lookAgain.run();
    if (problems(table).isEmpty()) {
      erase(due());
    }
  }

  public void erase(List<MissingRecords.Missing> all) throws IOException {
    for (MissingRecords.Missing missing : all) {
      List<Run> runs =
          missing.kind() == MissingRecords.Kind.USER
              ? new RunTable(database).of(missing.id())
              : List.of();
      List<String> editions =
          missing.kind() == MissingRecords.Kind.USER
              ? new QuestTable(database).editionsOf(missing.id())
              : List.of();
      table.erase(missing);
      for (Run run : runs) {
        Folders.delete(Mirrors.of(mirrors, run));
      }
      catalog.discardUnused(
          Stream.concat(editions.stream(), runs.stream().map(Run::edition)).toList());
    }
  }

  /** A sentence for each kind of which many have gone missing together. */
  public static List<String> problems(MissingRecords table) {
    List<String> problems = new ArrayList<>();
    for (MissingRecords.Kind kind : MissingRecords.Kind.values()) {
      List<MissingRecords.Missing> all = table.all(kind);
      long together = mostTogether(all);
      if (together > FEW || (together > 1 && together > table.countPresent(kind))) {
        problems.add(
            all.size()
                + " "
                + Messages.key(kind)
                + " records are missing from Forgejo, and none is erased. Put Forgejo's data back,"
                + " or run \"repo-quest erase\".");
      }
    }
    return problems;
  }

  /** The most that went missing together, of a list in the order that they did. */
  private static long mostTogether(List<MissingRecords.Missing> all) {
    int most = 0;
    int first = 0;
    for (int last = 0; last < all.size(); last++) {
      while (all.get(first).since().plus(TOGETHER).isBefore(all.get(last).since())) {
        first++;
      }
      most = Math.max(most, last - first + 1);
    }
    return most;
  }

  private List<MissingRecords.Missing> due() {
    return Stream.of(MissingRecords.Kind.values())
        .flatMap(kind -> table.all(kind).stream())
        .filter(missing -> missing.since().plus(GRACE).isBefore(clock.instant()))
        .toList();
  }
}
