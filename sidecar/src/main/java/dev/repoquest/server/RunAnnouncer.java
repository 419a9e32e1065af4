package dev.repoquest.server;

import dev.repoquest.http.EventStreams;
import dev.repoquest.run.Run;
import dev.repoquest.server.accounts.MemberChannels;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.runs.RunListener;

/** Tells a learner's open pages, and their instructors', of each change to a run. */
record RunAnnouncer(EventStreams streams, Classes classes) implements RunListener {
  @Override
  public void runSaved(Run run) {
    streams.publish(MemberChannels.user(run.learner()));
    classes.channelsOf(run.learner()).forEach(streams::publish);
  }
}
