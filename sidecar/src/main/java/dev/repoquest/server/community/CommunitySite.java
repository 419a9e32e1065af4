package dev.repoquest.server.community;

import dev.repoquest.base.Chores;
import dev.repoquest.base.Lifetime;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Callers;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.Staff;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.community.calendar.Calendars;
import dev.repoquest.server.community.content.Library;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.Runs;
import java.time.Duration;
import java.util.List;

/** The parts of the community site, wired together. */
public final class CommunitySite {
  private static final Duration FEED_INTERVAL = Duration.ofMinutes(10);

  private final Settings settings;
  private final Community community;
  private final Events events;
  private final Progress progress;
  private final Library library;
  private final Calendars calendars;

  public CommunitySite(Settings settings, Database database, Events events, Lifetime lifetime) {
    progress = new Progress(database);
    this.settings = settings;
    this.events = events;
    community = Community.read(settings.section("community"), Staff.of(settings).organization());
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

  public List<Routes> routes(
      Callers callers, Roles roles, Catalog catalog, Runs runs, Forge forge, Site site) {
    Frames frames = new Frames(community, new Addresses(site), callers);
    Lists lists = new Lists(library, community);
    return List.of(
        new ReadingRoutes(frames, lists, calendars, progress, catalog, runs, events),
        new ThreadRoutes(frames, lists, forge, roles),
        new EventRoutes(frames, calendars));
  }

  public void schedule(Chores chores) {
    chores.every(
        settings.sweepInterval().multipliedBy(3), "pass over public repositories", library::pass);
    chores.every(FEED_INTERVAL, "reading of calendars", calendars::refresh);
  }

  public void hear(Webhook webhook) {
    library.changed(webhook);
  }
}
