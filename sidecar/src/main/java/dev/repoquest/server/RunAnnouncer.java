package dev.repoquest.server;

import dev.repoquest.http.Events;
import dev.repoquest.run.Run;
import dev.repoquest.server.accounts.Topics;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.runs.RunListener;

/** Tells a learner's open pages, and their instructors', of each change to a run. */
record RunAnnouncer(Events events, Classes classes) implements RunListener {
  @Override
  public void runSaved(Run run) {
    events.publish(Topics.user(run.learner()));
    classes.topicsOf(run.learner()).forEach(events::publish);
  }
}
