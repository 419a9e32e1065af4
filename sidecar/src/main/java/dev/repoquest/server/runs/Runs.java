package dev.repoquest.server.runs;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.course.CourseRules;
import dev.repoquest.run.course.Coursework;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.steps.CoachAnswer;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the rest of the server does with runs: it starts them, passes on learners' requests, and
 * schedules a pass whenever something may have changed.
 */
public final class Runs implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Runs.class);

  /** The most runs of one learner that may have a repository. */
  private static final int MAX_RUNS = 200;

  private final Engine engine;
  private final RunTable table;
  private final Catalog catalog;
  private final Coursework coursework;
  private final Clock clock;
  private final Scheduler scheduler;

  public Runs(Engine engine, RunTable table, Catalog catalog, Coursework coursework, Clock clock) {
    this.coursework = coursework;
    this.clock = clock;
    this.engine = engine;
    this.table = table;
    this.catalog = catalog;
    this.scheduler = new Scheduler(new RunWorker(engine, table), clock);
  }

  /** The learner's unfinished run of a quest, or a new one, which is set up in the background. */
  public Run start(long quest, long learner, String language, String variant) throws IOException {
    Optional<Run> existing =
        table
            .unfinished(learner, quest)
            .or(
                () ->
                    table.of(learner).stream()
                        .filter(run -> run.enrolment().quest() == quest)
                        .findFirst()
                        .filter(Run::mayResume));
    // Its repository may have gone, or come back, without our hearing of it.
    if (existing.isPresent() && !isStarting(existing.get())) {
      existing = Optional.of(recheck(existing.get())).filter(Run::unfinished);
    }
    return existing.isPresent()
        ? existing.get()
        : begin(catalog.offered(quest, learner), learner, language, variant);
  }

  /** Abandons a run for a new one in a new repository. */
  public Run restart(Run run) throws IOException {
    requireRoom(run.learner());
    requireOpen(rules(catalog.of(run), run.learner()));
    engine.abandon(run.id());
    String variant = run.enrolment().variant();
    return begin(
        catalog.of(run),
        run.learner(),
        run.enrolment().language(),
        catalog.variants(catalog.of(run)).contains(variant) ? variant : "");
  }

  /** A run of this learner's. Any other is reported as not found. */
  public Run own(long id, long learner) {
    return table
        .find(id)
        .filter(run -> run.learner() == learner)
        .orElseThrow(
            () -> Failure.notFound("You have no run " + id + ". See the home page for yours."));
  }

  public List<Run> of(long learner) {
    return table.of(learner);
  }

  /** A learner's run in the repository that has this id now. */
  public Optional<Run> inRepository(long repository, long learner) {
    return table.inRepository(repository).stream()
        .filter(run -> run.learner() == learner)
        .findFirst()
        .map(run -> run.lostRepository() ? recheck(run) : run)
        .filter(run -> !run.lostRepository());
  }

  /**
   * Brings a run up to date on the caller's thread. If that fails, the run says so, and the
   * scheduler takes over.
   */
  public Run recheck(Run run) {
    try {
      return engine.reconcile(run.id());
    } catch (IOException e) {
      LOG.warn("run {}: will try again: {}", run.id(), Failure.reasonOf(e));
    } catch (RuntimeException | Error e) {
      LOG.error("run {}: failed, and will try again", run.id(), e);
    }
    scheduler.runNow(run.id(), isStarting(run));
    return own(run.id(), run.learner());
  }

  public Run request(Run run, RunRequest.Action action, String target, @Nullable String seen)
      throws IOException {
    String resolved = action == RunRequest.Action.UPDATE ? catalog.of(run).edition() : target;
    engine.queue(run.id(), action, resolved, seen);
    return recheck(run);
  }

  /** Has the learner's present code tested against a chapter or, with none, the current one. */
  public void testAgain(Run run, @Nullable String label) throws IOException {
    engine.testAgain(run.id(), label);
  }

  public void completeSubmissions(long run) throws IOException {
    engine.completeSubmissions(run);
  }

  public Run revealHint(Run run) throws IOException {
    return engine.revealHint(run.id());
  }

  /**
   * Answers a report of the coach. After a push it waits for a pass, so that it can say what came
   * of the push. All else that follows on Forgejo is done in the background.
   */
  public CoachAnswer coach(Run run, byte[] report) throws IOException {
    if (CoachReport.followsPush(report)) {
      recheck(run);
    }
    CoachAnswer answer = engine.coach(run.id(), report);
    if (answer.needsPass()) {
      scheduler.runNow(run.id(), false);
    }
    return answer;
  }

  public Run answer(Run run, String question, List<String> values) throws IOException {
    return engine.answer(run.id(), question, values);
  }

  public Optional<Run> find(long id) {
    return table.find(id);
  }

  /** Something happened in a repository. That its run is due is stored before this returns. */
  public void repositoryChanged(long repository) {
    for (Run run : table.inRepository(repository)) {
      if (run.state() != RunStatus.State.ABANDONED || run.mayResume()) {
        table.markDue(run.id());
        scheduler.runNow(run.id(), isStarting(run));
      }
    }
  }

  /** Gives a run a pass if its gate or one of its steps may have waited for that verdict. */
  public void verdictArrived(Run run) {
    // A pass that is under way may be about to wait for it, so the quest decides and not the
    // status.
    if (run.unfinished() && waitsForTests(run)) {
      table.markDue(run.id());
      scheduler.runNow(run.id(), false);
    }
  }

  /** The learner is looking at a run. Forgejo is asked about it later, not on the way. */
  public void pageViewed(Run run) {
    if (run.state() != RunStatus.State.ABANDONED || run.mayResume()) {
      scheduler.runAfterPageView(run.id(), isStarting(run));
    }
  }

  /** Takes up the runs that are blocked, or were left due. */
  public void resumeDue() {
    table.dueOrBlocked().forEach(run -> scheduler.runUnlessPlanned(run.id(), run.starting()));
  }

  /** Looks whether the repositories that were gone have come back, which no webhook tells. */
  public void lookForLostRepositories() {
    table.withoutRepository().forEach(run -> scheduler.runUnlessPlanned(run, true));
  }

  /** A sentence if any run's last pass ended in a fault of RepoQuest's own. */
  public List<String> problems() {
    int faulty = scheduler.faulty();
    return faulty == 0
        ? List.of()
        : List.of(
            "Passes over runs end in a fault (" + faulty + " of them). The log has the details.");
  }

  /** How many runs are being worked on or waiting for it. */
  public int backlog() {
    return scheduler.backlog();
  }

  /** How many passes have failed since the start. */
  public long failures() {
    return scheduler.failures();
  }

  @Override
  public void close() {
    scheduler.close();
  }

  Clock clock() {
    return clock;
  }

  private Run begin(QuestTable.Listing quest, long learner, String language, String variant)
      throws IOException {
    requireRoom(learner);
    CourseRules rules = rules(quest, learner);
    requireOpen(rules);
    String edition = editionToStart(quest, rules);
    String chosen = catalog.get(edition).quest().variant(variant);
    Run run = table.start(Run.Enrolment.now(learner, quest.id(), language, chosen, clock), edition);
    scheduler.runNow(run.id(), true);
    return run;
  }

  private CourseRules rules(QuestTable.Listing quest, long learner) throws IOException {
    return coursework.rules(learner, quest.id(), catalog.get(quest.edition()).quest());
  }

  /** The latest, unless that has none of the chapters that the learner's class scores. */
  private String editionToStart(QuestTable.Listing quest, CourseRules rules) throws IOException {
    String scored = requireNonNullElse(rules.edition(), quest.edition());
    return catalog.get(scored).quest().isRewrittenIn(catalog.get(quest.edition()).quest())
        ? scored
        : quest.edition();
  }

  private static void requireOpen(CourseRules rules) {
    if (!rules.open()) {
      throw Failure.forbidden(
          "Your class has not opened this quest yet. Start it at the time that the home page"
              + " gives.");
    }
  }

  private void requireRoom(long learner) {
    if (table.of(learner).stream().filter(run -> !run.lostRepository()).count() >= MAX_RUNS) {
      throw Failure.tooLarge(
          "You have "
              + MAX_RUNS
              + " runs, which is the limit. Delete the repositories of some that you no longer"
              + " need.");
    }
  }

  private boolean waitsForTests(Run run) {
    try {
      Quest quest = catalog.get(run.edition()).quest();
      return coursework.rules(run.learner(), run.enrolment().quest(), quest).hasGate(quest)
          || quest.scripts().stream().anyMatch(StepScript::asksForTests);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isStarting(Run run) {
    return run.state() == RunStatus.State.STARTING;
  }
}
