package dev.repoquest.server.community;

import dev.repoquest.base.Lifetime;
import dev.repoquest.base.PeriodicJobs;
import dev.repoquest.base.text.Languages;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.community.calendar.Calendars;
import dev.repoquest.server.community.content.ContentIndex;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.runs.Runs;
import java.time.Duration;
import java.util.List;

/** The parts of the community site, wired together. */
public final class CommunitySite {
  private static final Duration FEED_INTERVAL = Duration.ofMinutes(10);

  private final Settings settings;
  private final CommunityConfig config;
  private final EventStreams streams;
  private final LessonProgress progress;
  private final ContentIndex index;
  private final Calendars calendars;

  public CommunitySite(
      Settings settings, Database database, EventStreams streams, Lifetime lifetime) {
    progress = new LessonProgress(database);
    this.settings = settings;
    this.streams = streams;
    config =
        CommunityConfig.read(settings.table("community"), RoleTeams.of(settings).organization());
    index =
        lifetime.add(
            new ContentIndex(
                settings.forgejoClient().withLimitedMemory(),
                config.general(),
                settings.cache().resolve("community"),
                repository -> {
                  progress.pin(repository);
                  ArticleRoutes.announce(streams, repository.id());
                }));
    calendars = new Calendars(config.feeds(), settings.cache().resolve("calendars"));
  }

  public List<Routes> routes(
      Authenticator authenticator,
      Roles roles,
      Catalog catalog,
      Runs runs,
      Forgejo forgejo,
      Languages languages,
      Site site) {
    SitePages pages = new SitePages(config, new SiteLinks(site), authenticator, languages);
    SiteLists lists = new SiteLists(index, config);
    return List.of(
        new ArticleRoutes(pages, lists, calendars, progress, catalog, runs, streams),
        new ThreadRoutes(pages, lists, forgejo, roles),
        new EventRoutes(pages, calendars));
  }

  public void schedule(PeriodicJobs jobs) {
    jobs.every(
        settings.sweepInterval().multipliedBy(3),
        "pass over public repositories",
        index::refreshAll);
    jobs.every(FEED_INTERVAL, "reading of calendars", calendars::refresh);
  }

  public void repositoryChanged(Webhook webhook) {
    index.changed(webhook);
  }
}
