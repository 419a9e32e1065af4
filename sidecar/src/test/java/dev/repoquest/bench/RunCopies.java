package dev.repoquest.bench;

import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunDocument;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.classroom.Lecture;
import dev.repoquest.server.db.Database;
import java.time.Clock;
import java.util.List;

/** Makes many learners out of one. Forgejo knows neither them nor their repositories. */
final class RunCopies {
  private RunCopies() {}

  /** The learner, the run and its repository all get the same id. */
  static int store(Database database, Run model, long id, String login) {
    long quest = model.enrolment().quest();
    Run run =
        new Run(
            id,
            Run.Enrolment.now(id, quest, "en", "", Clock.systemUTC()),
            model.edition(),
            new RepoRef(id, 1, login, "sums", "main", ""),
            model.status(),
            model.chapters(),
            List.of(),
            List.of(),
            model.history());
    new UserTable(database).remember(new UserTable.Identity(id, login, 1));
    return database.update(
        "INSERT INTO runs VALUES (?, ?, ?, ?, ?, 0, ?, 0, TRUE)",
        id,
        id,
        quest,
        id,
        run.state().name(),
        RunDocument.write(run));
  }

  static void enrol(Database database, Lecture lecture, long learner) {
    database.update("INSERT INTO members VALUES (?, ?, '', FALSE, '')", lecture.id(), learner);
  }
}
