package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.run.Place;
import dev.repoquest.run.Run;
import dev.repoquest.server.accounts.KnownUsers;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.host.ForgejoHost;
import dev.repoquest.server.host.RunRepositories;
import dev.repoquest.server.runs.RunTable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets instructors read their learners' repositories. Access is given when an instructor first
 * opens one from the class page, and taken back once they no longer teach that learner that quest.
 */
record Readers(Forge forge, KnownUsers users, Database database) {
  private static final Logger LOG = LoggerFactory.getLogger(Readers.class);

  /** For a row of {@code readers} with its run: the instructor still teaches that. */
  private static final String TEACHES =
      """
      EXISTS (
        SELECT 1 FROM members teacher
        JOIN members learner ON learner.class_id = teacher.class_id
        JOIN assignments ON assignments.class_id = teacher.class_id
        WHERE teacher.user_id = readers.user_id AND teacher.instructor AND teacher.class_id > 0
          AND learner.user_id = runs.learner_id AND assignments.quest_id = runs.quest_id)
      """;

  private record Reader(Run run, long user) {}

  /** The run's repository as it is now, if the instructor may read it. */
  Optional<Place> openTo(Run run, Directory.Account instructor) throws IOException {
    Place repository = require(run);
    return forge
        .admin()
        .find(collaborator(repository, instructor))
        .map(isCollaborator -> repository);
  }

  void admit(Run run, Directory.Account instructor) throws IOException {
    Place repository = require(run);
    String path = collaborator(repository, instructor);
    // Somebody whom the learner has let in keeps what they were given.
    if (forge.admin().find(path).isEmpty()) {
      remember(run, instructor.id());
      ledger().add(ReaderLedger.Entry.of(repository, instructor));
      if (Api.unless(Set.of(403, 422), () -> forge.admin().put(path, Map.of("permission", "read")))
          .isEmpty()) {
        throw Failure.forbidden(
            "Forgejo does not let you into this repository. The learner may have blocked you; ask"
                + " them.");
      }
    }
  }

  void dismissStale() throws IOException {
    for (Reader stale : select("NOT " + TEACHES)) {
      Optional<ReaderLedger.Entry> entry = entry(stale);
      if (entry.isPresent()) {
        dismiss(entry.get());
      }
      database.update(
          "DELETE FROM readers WHERE run_id = ? AND user_id = ?", stale.run().id(), stale.user());
    }
  }

  /**
   * Makes the database and the ledger agree, whichever of them has been put back to an older copy.
   */
  void readBack() throws IOException {
    users.forgejo().confirm();
    Set<ReaderLedger.Entry> unknown = new HashSet<>(ledger().all());
    for (Reader reader : select(TEACHES)) {
      Optional<ReaderLedger.Entry> entry = entry(reader);
      if (entry.isPresent() && !unknown.remove(entry.get())) {
        ledger().add(entry.get());
      }
    }
    for (ReaderLedger.Entry entry : unknown) {
      if (!rememberIfKnown(entry)) {
        dismiss(entry);
      }
    }
    dismissStale();
  }

  private boolean rememberIfKnown(ReaderLedger.Entry entry) throws IOException {
    for (Run run : new RunTable(database).inRepository(entry.repository())) {
      if (entry(new Reader(run, entry.user())).equals(Optional.of(entry))) {
        remember(run, entry.user());
        return true;
      }
    }
    return false;
  }

  private void dismiss(ReaderLedger.Entry entry) throws IOException {
    Optional<Directory.Account> user =
        new Directory(forge.admin())
            .withId(entry.user())
            .filter(account -> account.createdAt() == entry.userCreatedAt());
    Optional<Place> repository =
        forge
            .admin()
            .find("/repositories", entry.repository())
            .map(ForgejoHost::place)
            .filter(place -> place.createdAt() == entry.repositoryCreatedAt());
    if (user.isPresent() && repository.isPresent()) {
      forge.admin().delete(collaborator(repository.get(), user.get()));
      LOG.info("{} may no longer read {}", user.get().login(), repository.get().fullName());
    } else {
      forge.requireFullView();
    }
    ledger().remove(entry);
  }

  /** Empty if the reader or the repository is gone. */
  private Optional<ReaderLedger.Entry> entry(Reader reader) throws IOException {
    Optional<Directory.Account> user = users.account(reader.user());
    return user.isEmpty()
        ? Optional.empty()
        : repository(reader.run()).map(place -> ReaderLedger.Entry.of(place, user.get()));
  }

  private Place require(Run run) throws IOException {
    return repository(run)
        .orElseThrow(() -> Failure.notFound("This run's repository no longer exists on Forgejo."));
  }

  private Optional<Place> repository(Run run) throws IOException {
    return new RunRepositories(forge).find(run).map(ForgejoHost::place);
  }

  private List<Reader> select(String condition) {
    return database.query(
        "SELECT runs.*, readers.user_id FROM readers JOIN runs ON runs.id = run_id WHERE "
            + condition,
        (row, context) -> new Reader(RunTable.ROW.map(row, context), row.getLong("user_id")));
  }

  private void remember(Run run, long user) {
    database.update(
        "INSERT INTO readers (run_id, user_id) VALUES (?, ?) ON CONFLICT DO NOTHING",
        run.id(),
        user);
  }

  private ReaderLedger ledger() {
    return new ReaderLedger(forge.admin());
  }

  private static String collaborator(Place repository, Directory.Account user) {
    return ForgejoHost.path(repository) + Api.path("/collaborators/{}", user.login());
  }
}
