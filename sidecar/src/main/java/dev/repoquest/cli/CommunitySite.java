package dev.repoquest.cli;

import dev.repoquest.base.Chores;
import dev.repoquest.base.Lifetime;
import dev.repoquest.calendar.Calendars;
import dev.repoquest.community.Addresses;
import dev.repoquest.community.Community;
import dev.repoquest.community.EventRoutes;
import dev.repoquest.community.Frames;
import dev.repoquest.community.Lists;
import dev.repoquest.community.Progress;
import dev.repoquest.community.ReadingRoutes;
import dev.repoquest.community.ThreadRoutes;
import dev.repoquest.content.Library;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.setup.Settings;
import dev.repoquest.store.Database;
import dev.repoquest.web.FragmentRoutes;
import java.time.Duration;
import java.util.List;

/** The parts of the community site, wired together. */
final class CommunitySite {
  private static final Duration FEED_INTERVAL = Duration.ofMinutes(10);

  private final Settings settings;
  private final Community community;
  private final Events events;
  private final Progress progress;
  private final Library library;
  private final Calendars calendars;

  CommunitySite(Settings settings, Database database, Events events, Lifetime lifetime) {
    progress = new Progress(database);
    this.settings = settings;
    this.events = events;
    community = Community.read(settings.section("community"), settings.staff().organization());
    library =
        lifetime.add(
            new Library(
                settings.api().withLimitedMemory(),
                community.general(),
                settings.cache().resolve("community"),
                repository -> {
                  progress.pin(repository);
                  ReadingRoutes.announce(events, repository.id());
                }));
    calendars = new Calendars(community.feeds(), settings.cache().resolve("calendars"));
  }

  List<Routes> routes(FragmentRoutes core, Forge forge) {
    Frames frames = new Frames(community, new Addresses(core.site()), core.callers());
    Lists lists = new Lists(library, community);
    return List.of(
        new ReadingRoutes(frames, lists, calendars, progress, core.catalog(), core.runs(), events),
        new ThreadRoutes(frames, lists, forge, core.roles()),
        new EventRoutes(frames, calendars));
  }

  void schedule(Chores chores) {
    chores.every(
        settings.sweepInterval().multipliedBy(3), "pass over public repositories", library::pass);
    chores.every(FEED_INTERVAL, "reading of calendars", calendars::refresh);
  }

  void hear(Webhook webhook) {
    library.changed(webhook);
  }
}
