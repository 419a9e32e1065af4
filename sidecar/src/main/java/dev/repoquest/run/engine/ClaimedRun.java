package dev.repoquest.run.engine;

import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.course.CourseRules;
import dev.repoquest.run.course.Coursework;
import dev.repoquest.run.course.WorkLog;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.host.RunStore;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A run that nobody else may change for now. Each change is stored at once. */
final class ClaimedRun implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

  private final RunStore.Claim claim;
  private final Editions editions;
  private final HostLinks links;
  private final Optional<Coursework> coursework;
  private final Messages messages;
  private Run run;
  private @Nullable Edition edition;

  ClaimedRun(RunStore.Claim claim, Editions editions, Host host, Languages languages) {
    this.claim = claim;
    this.editions = editions;
    this.links = host.links();
    this.coursework = host.coursework();
    this.run = claim.run();
    this.messages = languages.in(run.enrolment().language());
  }

  Run run() {
    return run;
  }

  /** The chapter that started last. */
  ChapterRun current() {
    return run.current().orElseThrow();
  }

  /** The progress of the current chapter, which must have steps. */
  StepProgress steps() {
    return current().steps().orElseThrow();
  }

  /** The quest in the edition that the run is pinned to now. */
  Quest quest() throws IOException {
    if (edition == null || !edition.id().equals(run.edition())) {
      edition = editions.get(run.edition());
    }
    return edition.quest();
  }

  /** The current chapter as the quest describes it. */
  Chapter chapter() throws IOException {
    return quest().chapter(current().label());
  }

  CourseRules courseRules() throws IOException {
    return coursework.isEmpty()
        ? CourseRules.NONE
        : coursework.get().rules(run.learner(), run.enrolment().quest(), quest());
  }

  /** Whether a merged chapter ends only once its tests pass. */
  boolean hasGate() throws IOException {
    return courseRules().hasGate(quest());
  }

  /** Empty on a host with no classes. */
  Optional<WorkLog> workLog() {
    return coursework.map(Coursework::workLog);
  }

  /** In the learner's language. */
  Messages messages() {
    return messages;
  }

  RunText text() throws IOException {
    return new RunText(run, quest(), links, messages);
  }

  void save(Run changed) throws IOException {
    if (changed.equals(run)) {
      return;
    }
    claim.save(changed);
    if (changed.state() != run.state()) {
      log(
          "now "
              + Messages.key(changed.state())
              + " ("
              + Messages.key(changed.status().waitReason())
              + ")");
    }
    run = changed;
  }

  void save(RunStatus status) throws IOException {
    save(run.with(status));
  }

  void save(ChapterRun chapterRun) throws IOException {
    save(run.with(chapterRun));
  }

  void save(StepProgress steps) throws IOException {
    save(current().with(steps));
  }

  /** Logs one thing that was done to the run. */
  void log(String what) {
    LOG.info("run {}: {}", run.id(), what);
  }

  @Override
  public void close() throws IOException {
    claim.close();
  }
}
