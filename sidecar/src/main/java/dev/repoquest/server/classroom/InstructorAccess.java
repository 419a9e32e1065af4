package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.host.RunRepositories;
import dev.repoquest.server.runs.RunTable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets instructors read their learners' repositories. Access is given when an instructor first
 * opens one from the class page, and taken back once they no longer teach that learner that quest.
 */
record InstructorAccess(Forgejo forgejo, UserIdentities users, Database database) {
  private static final Logger LOG = LoggerFactory.getLogger(InstructorAccess.class);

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
  Optional<RepoRef> openTo(Run run, Account instructor) throws IOException {
    RepoRef repository = require(run);
    return api(repository).hasCollaborator(instructor.login())
        ? Optional.of(repository)
        : Optional.empty();
  }

  void admit(Run run, Account instructor) throws IOException {
    RepoRef repository = require(run);

    // Somebody whom the learner has let in keeps what they were given.
    if (!api(repository).hasCollaborator(instructor.login())) {
      remember(run, instructor.id());
      records().add(AccessRecords.Entry.of(repository, instructor));
      if (!api(repository).addCollaborator(instructor.login(), RepositoryApi.Access.READ)) {
        throw Failure.forbidden(
            "Forgejo does not let you into this repository. The learner may have blocked you; ask"
                + " them.");
      }
    }
  }

  void revokeStale() throws IOException {
    for (Reader stale : select("NOT " + TEACHES)) {
      Optional<AccessRecords.Entry> entry = entry(stale);
      if (entry.isPresent()) {
        revoke(entry.get());
      }
      database.update(
          "DELETE FROM readers WHERE run_id = ? AND user_id = ?", stale.run().id(), stale.user());
    }
  }

  /**
   * Makes the database and the {@link AccessRecords} agree, whichever of them has been put back to
   * an older copy.
   */
  void reconcile() throws IOException {
    users.forgejoIdentity().confirm();
    Set<AccessRecords.Entry> unknown = new HashSet<>(records().all());
    for (Reader reader : select(TEACHES)) {
      Optional<AccessRecords.Entry> entry = entry(reader);
      if (entry.isPresent() && !unknown.remove(entry.get())) {
        records().add(entry.get());
      }
    }
    for (AccessRecords.Entry entry : unknown) {
      if (!rememberIfKnown(entry)) {
        revoke(entry);
      }
    }
    revokeStale();
  }

  private boolean rememberIfKnown(AccessRecords.Entry entry) throws IOException {
    for (Run run : new RunTable(database).inRepository(entry.repository())) {
      if (entry(new Reader(run, entry.user())).equals(Optional.of(entry))) {
        remember(run, entry.user());
        return true;
      }
    }
    return false;
  }

  private void revoke(AccessRecords.Entry entry) throws IOException {
    Optional<Account> user =
        forgejo
            .admin()
            .users()
            .withId(entry.user())
            .filter(account -> account.createdAt() == entry.userCreatedAt());
    Optional<RepoRef> repository =
        forgejo
            .admin()
            .repositories()
            .withId(entry.repository())
            .map(RunRepositories::refTo)
            .filter(ref -> ref.createdAt() == entry.repositoryCreatedAt());
    if (user.isPresent() && repository.isPresent()) {
      api(repository.get()).removeCollaborator(user.get().login());
      LOG.info("{} may no longer read {}", user.get().login(), repository.get().fullName());
    } else {
      forgejo.requireFullView();
    }
    records().remove(entry);
  }

  /** Empty if the reader or the repository is gone. */
  private Optional<AccessRecords.Entry> entry(Reader reader) throws IOException {
    Optional<Account> user = users.account(reader.user());
    return user.isEmpty()
        ? Optional.empty()
        : repository(reader.run()).map(ref -> AccessRecords.Entry.of(ref, user.get()));
  }

  private RepoRef require(Run run) throws IOException {
    return repository(run)
        .orElseThrow(() -> Failure.notFound("This run's repository no longer exists on Forgejo."));
  }

  private Optional<RepoRef> repository(Run run) throws IOException {
    return new RunRepositories(forgejo).find(run).map(RunRepositories::refTo);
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

  private AccessRecords records() {
    return new AccessRecords(forgejo.admin().users());
  }

  private RepositoryApi api(RepoRef repository) {
    return forgejo.admin().repository(repository.owner(), repository.name());
  }
}
