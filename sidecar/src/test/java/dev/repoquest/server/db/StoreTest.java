package dev.repoquest.server.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Lifetime;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.RunStore;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Postgres;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StoreTest {
  @TempDir Path folder;

  private final Lifetime lifetime = new Lifetime();

  enum Kind {
    SQLITE,
    POSTGRES
  }

  @AfterEach
  void close() {
    lifetime.close();
  }

  @ParameterizedTest
  @EnumSource
  void startsAtOnceMakeOneRun(Kind kind) throws IOException {
    Database database = open(kind);
    long quest = populate(database);
    RunTable runs = new RunTable(database);
    List<AsyncCall<Run>> starts =
        IntStream.range(0, 8)
            .mapToObj(i -> AsyncCall.start(() -> runs.start(enrolment(quest), "e")))
            .toList();
    Set<Long> ids = new HashSet<>();
    for (AsyncCall<Run> start : starts) {
      ids.add(start.get().id());
    }
    assertThat(runs.of(7)).extracting(Run::id).containsExactlyElementsOf(ids).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aReasonThatComesDuringAVisitKeepsTheRunDue(Kind kind) throws IOException {
    Database database = open(kind);
    RunTable runs = new RunTable(database);
    long id = runs.start(enrolment(populate(database)), "e").id();
    long before = runs.dueCount(id);
    runs.markDue(id);
    runs.clearDue(id, before);
    assertThat(runs.dueOrBlocked()).hasSize(1);
    runs.clearDue(id, runs.dueCount(id));
    assertThat(runs.dueOrBlocked()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aUserWhoIsSetAsideFreesTheirIdComesBackWholeAndIsErasedWhole(Kind kind) throws IOException {
    Database database = open(kind);
    RunTable runs = new RunTable(database);
    Run run = runs.start(enrolment(populate(database)), "e");
    UserTable users = new UserTable(database);
    users.openSession("cookie", 7, Instant.now().plusSeconds(60));
    MissingRecords missing = new MissingRecords(database);

    missing.setAside(MissingRecords.Kind.USER, 7);
    assertThat(users.find(7)).isEmpty();
    assertThat(users.inSession("cookie")).isEmpty();
    assertThat(runs.find(run.id()).orElseThrow().learner()).isNegative();

    missing.bringBack(missing.all(MissingRecords.Kind.USER).get(0));
    assertThat(users.inSession("cookie")).contains(new UserTable.User(7, "learner"));
    assertThat(runs.of(7)).containsExactly(run);

    missing.setAside(MissingRecords.Kind.USER, 7);
    missing.erase(missing.all(MissingRecords.Kind.USER).get(0));
    assertThat(runs.find(run.id())).isEmpty();
    assertThat(database.number("SELECT COUNT(*) FROM sessions")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"SQLITE, POSTGRES", "POSTGRES, SQLITE", "SQLITE, SQLITE"})
  void aCopyIsWholeGoesOnNumberingAndOverwritesNothing(Kind source, Kind target)
      throws IOException {
    Database from = open(source);
    Database to = open(target);
    long quest = populate(from);
    Run run = new RunTable(from).start(enrolment(quest), "e");
    new QuestTable(from).remove(quest);

    DatabaseCopy.copy(from, to);

    RunTable copied = new RunTable(to);
    assertThat(copied.find(run.id())).contains(run);
    assertThat(new QuestTable(to).find(quest)).isEqualTo(new QuestTable(from).find(quest));
    assertThat(new QuestTable(to).bundle("e").orElseThrow()).containsExactly(0, 1, -1);
    new UserTable(to).remember(new UserTable.Identity(8, "other", 1));
    assertThat(copied.start(Run.Enrolment.now(8, quest, "en", "", Clock.systemUTC()), "e").id())
        .isGreaterThan(run.id());
    assertThatThrownBy(() -> DatabaseCopy.copy(from, to))
        .hasMessageContaining("nothing is overwritten");
  }

  @Test
  void aCopyKnowsEveryTable() throws IOException {
    List<String> tables =
        open(Kind.SQLITE)
            .query(
                "SELECT name FROM sqlite_schema WHERE type = 'table'",
                (row, context) -> row.getString(1));
    assertThat(tables)
        .filteredOn(name -> !name.matches("sqlite_.*|flyway_.*|leases|graders"))
        .containsExactlyInAnyOrderElementsOf(DatabaseCopy.TABLES);
  }

  @Test
  void aSidecarWhoseLeaseHasLapsedCannotWrite() throws IOException {
    String url = Postgres.newDatabase();
    Database stalled = lifetime.add(Database.postgres(url));
    Database other = lifetime.add(Database.postgres(url));
    Run run = new RunTable(stalled).start(enrolment(populate(stalled)), "e");
    try (RunStore.Claim first = new RunTable(stalled).claim(run.id())) {
      first.save(run);
      other.update("UPDATE leases SET expires_at = 0");
      try (RunStore.Claim second = new RunTable(other).claim(run.id())) {
        assertThatThrownBy(() -> first.save(run)).hasMessageContaining("taken over");
        second.save(run);
      }
    }
  }

  @Test
  void newsReachesTheOtherSidecarAlone() throws IOException {
    String url = Postgres.newDatabase();
    List<String> lastComment = new CopyOnWriteArrayList<>();
    Broadcast one =
        lifetime.add(
            new Broadcast(
                lifetime.add(Database.postgres(url)),
                channel -> lastComment.add("one: " + channel),
                () -> lastComment.add("ready")));
    lifetime.add(
        new Broadcast(
            lifetime.add(Database.postgres(url)),
            channel -> lastComment.add("two: " + channel),
            () -> lastComment.add("ready")));
    Patience.until(() -> lastComment.size() == 2);
    one.send("user 7");
    Patience.eventually(
        () -> assertThat(lastComment).containsExactly("ready", "ready", "two: user 7"));
  }

  private Database open(Kind kind) throws IOException {
    return lifetime.add(
        kind == Kind.SQLITE
            ? Database.sqlite(folder.resolve(World.uniqueName("db")))
            : Database.postgres(Postgres.newDatabase()));
  }

  private static Run.Enrolment enrolment(long quest) {
    return Run.Enrolment.now(7, quest, "en", "", Clock.systemUTC());
  }

  private static long populate(Database database) {
    new UserTable(database).remember(new UserTable.Identity(7, "learner", 1));
    database.update(
        "INSERT INTO editions (id, bundle) VALUES ('e', ?)", (Object) new byte[] {0, 1, -1});
    database.update(
        "INSERT INTO quests (name, title, author, description, chapters, edition) VALUES ('q',"
            + " 'Qüest', '', '', 1, 'e')");
    return new QuestTable(database).offeredTo(7).get(0).id();
  }
}
