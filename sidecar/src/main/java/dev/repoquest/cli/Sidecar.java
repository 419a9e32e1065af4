package dev.repoquest.cli;

import dev.repoquest.base.Chores;
import dev.repoquest.base.Languages;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.Words;
import dev.repoquest.classroom.ClassApi;
import dev.repoquest.classroom.ClassPages;
import dev.repoquest.classroom.Classes;
import dev.repoquest.classroom.RepositoryRoutes;
import dev.repoquest.engine.Engine;
import dev.repoquest.engine.Host;
import dev.repoquest.engine.Links;
import dev.repoquest.engine.Run;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.forgejo.ForgejoHost;
import dev.repoquest.forgejo.ForgejoLinks;
import dev.repoquest.forgejo.Mirrors;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.http.Server;
import dev.repoquest.http.StaticFiles;
import dev.repoquest.service.Accounts;
import dev.repoquest.service.Catalog;
import dev.repoquest.service.Erasure;
import dev.repoquest.service.Grants;
import dev.repoquest.service.Health;
import dev.repoquest.service.KnownForgejo;
import dev.repoquest.service.Runs;
import dev.repoquest.service.Sweep;
import dev.repoquest.service.Vault;
import dev.repoquest.setup.Secrets;
import dev.repoquest.setup.Setting;
import dev.repoquest.setup.Settings;
import dev.repoquest.store.Broadcast;
import dev.repoquest.store.Database;
import dev.repoquest.store.MissingTable;
import dev.repoquest.store.RunTable;
import dev.repoquest.store.UserTable;
import dev.repoquest.view.Site;
import dev.repoquest.web.Callers;
import dev.repoquest.web.CoachRoutes;
import dev.repoquest.web.FragmentRoutes;
import dev.repoquest.web.Metrics;
import dev.repoquest.web.OperatorRoutes;
import dev.repoquest.web.QuestRoutes;
import dev.repoquest.web.RunRoutes;
import dev.repoquest.web.SignInRoutes;
import dev.repoquest.web.Texts;
import dev.repoquest.web.Topics;
import dev.repoquest.web.WebhookRoutes;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.commons.lang3.ObjectUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running sidecar: all its parts, wired together. */
public final class Sidecar implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sidecar.class);
  private static final Duration HEARTBEAT = Duration.ofSeconds(25);

  private static final Duration HOURLY = Duration.ofHours(1);

  /** The longest pause between asking Forgejo whether a signed-in user still may be. */
  private static final Duration SESSION_RECHECK = Duration.ofSeconds(20);

  private final Lifetime lifetime;
  private final Health health = new Health();
  private final Server server;
  private final Runs runs;
  private final Database database;
  private final CommunitySite community;
  private final AtomicLong webhooks = new AtomicLong();

  private Sidecar(Settings settings, Lifetime lifetime) throws IOException {
    this.lifetime = lifetime;
    Secrets secrets = Secrets.in(settings.data());
    Forge forge = secrets.forge(settings).withLimitedMemory();
    Links links = new ForgejoLinks(settings.forgejoUrl(), settings.publicUrl());
    Languages languages = Languages.read(settings.custom());
    database = lifetime.add(settings.openDatabase());
    Installation installation = Installation.of(settings, forge, database);
    refuseAnotherForgejo(installation);
    Catalog catalog = installation.catalog();
    catalog.installShipped();
    Events events = openEvents();

    Vault vault = new Vault(secrets.get(Secrets.VAULT_KEY));
    OAuth oauth =
        new OAuth(
            forge,
            secrets.get(Secrets.CLIENT_ID),
            secrets.get(Secrets.CLIENT_SECRET),
            settings.publicUrl());
    UserTable users = new UserTable(database);
    Accounts accounts =
        new Accounts(
            forge.anonymous(),
            installation.users(),
            new Grants(forge.anonymous(), oauth, users, vault),
            users,
            ObjectUtils.min(settings.sweepInterval(), SESSION_RECHECK));

    RunTable table = new RunTable(database, announcer(events, installation.classes()));
    Host host = new ForgejoHost(forge, accounts, links, installation.mirrors());
    runs = lifetime.add(new Runs(new Engine(host, table, catalog, languages), table, catalog));
    community = new CommunitySite(settings, database, events, lifetime);

    Site site = new Site(settings.publicUrl(), settings.forgejoUrl() + "/");
    Callers callers = new Callers(accounts, settings.forgejoUrl(), settings.publicUrl());
    Texts texts = new Texts(catalog, links, languages);
    CoachRoutes coach =
        new CoachRoutes(callers, runs, texts, secrets.get(Secrets.VAULT_KEY), settings.publicUrl());
    FragmentRoutes fragments =
        new FragmentRoutes(
            callers,
            accounts,
            installation.roles(),
            catalog,
            runs,
            texts,
            events,
            site,
            coach,
            installation.classes()::attendedBy);
    List<Routes> routes =
        new ArrayList<>(
            List.of(
                callers,
                new SignInRoutes(accounts, callers, oauth, vault, site),
                new WebhookRoutes(secrets.get(Secrets.WEBHOOK_SECRET), this::hear)));
    routes.addAll(pagesAndApi(installation, fragments));
    settings
        .find(Setting.METRICS_TOKEN)
        .ifPresent(token -> routes.add(new Metrics(token, table, runs, events, webhooks, health)));
    server = lifetime.add(serve(settings, routes));
    schedule(installation, table, events);
  }

  /**
   * A Forgejo that is away may come later, and is looked at before anything is made of its answers.
   */
  private static void refuseAnotherForgejo(Installation installation) {
    try {
      new KnownForgejo(
              installation.forge().admin().withTimeout(Duration.ofSeconds(3)),
              installation.database())
          .confirm();
    } catch (IOException e) {
      LOG.warn("Waiting for Forgejo: {}", Words.oneLine(String.valueOf(e.getMessage())));
    }
  }

  private List<Routes> pagesAndApi(Installation installation, FragmentRoutes core) {
    ClassApi classApi =
        new ClassApi(
            installation.classes(), core.callers(), core.catalog(), core.events(), core.site());
    ClassPages classPages = new ClassPages(classApi, core.texts(), core);
    List<Routes> routes =
        new ArrayList<>(
            List.of(
                new StaticFiles(installation.settings().custom()),
                new QuestRoutes(core.callers(), core.catalog(), core.events()),
                new RunRoutes(core.callers(), runs, core.texts()),
                core,
                core.coach(),
                classApi,
                classPages,
                new RepositoryRoutes(classApi, classPages, core.texts().links()),
                new OperatorRoutes(
                    installation.forge(), installation.users().forgejo(), database, health)));
    routes.addAll(community.routes(core, installation.forge()));
    return routes;
  }

  private static Server serve(Settings settings, List<Routes> routes) {
    String prefix = URI.create(settings.publicUrl()).getRawPath();
    return Server.start(settings.bind(), settings.port(Setting.SIDECAR_PORT), prefix, routes);
  }

  /** Tells a learner's pages, and their instructors', of each change to a run. */
  private static Consumer<Run> announcer(Events events, Classes classes) {
    return run -> {
      events.publish(Topics.user(run.learner()));
      classes.topicsOf(run.learner()).forEach(events::publish);
    };
  }

  private void schedule(Installation installation, RunTable table, Events events) {
    Chores chores = lifetime.add(new Chores());
    Duration sweep = installation.settings().sweepInterval();
    Classes classes = installation.classes();
    community.schedule(chores);
    chores.every(sweep, "sweep", new Sweep(installation.forge(), database, runs)::run);
    chores.every(sweep, "look for deleted users", installation.users()::compareIfDue);
    chores.every(Duration.ofSeconds(2), "look at classes", () -> classes.tend(events));
    chores.every(HEARTBEAT, "heartbeat", events::heartbeat);
    chores.every(HOURLY, "look for lost repositories", runs::lookForLostRepositories);
    chores.every(HOURLY, "look for missing classes", classes::lookForMissing);
    chores.every(HOURLY, "reading back of instructors' access", classes::readBackReaders);
    chores.every(HOURLY, "erasure of what is missing", installation.erasure()::eraseDue);
    chores.after(
        Duration.ofMinutes(2),
        "eviction of mirrors",
        new Mirrors(installation.mirrors(), table)::evict);

    health.watch(chores::problems);
    health.watch(runs::problems);
    health.watch(database.leases()::problems);
    health.watch(() -> Erasure.problems(new MissingTable(database)));
  }

  private Events openEvents() {
    Events events = lifetime.add(new Events());
    if (database.isShared()) {
      Broadcast broadcast =
          lifetime.add(new Broadcast(database, events::deliver, events::deliverAll));
      events.shareWith(broadcast::send);
      health.watch(broadcast::problems);
    }
    return events;
  }

  public static Sidecar start(Settings settings) throws IOException {
    Lifetime lifetime = new Lifetime();
    try {
      return new Sidecar(settings, lifetime);
    } catch (IOException | RuntimeException e) {
      lifetime.close();
      throw e;
    }
  }

  public List<String> routes() {
    return server.routes();
  }

  public Runs runs() {
    return runs;
  }

  @Override
  public void close() {
    lifetime.close();
  }

  private void hear(Webhook webhook) {
    webhooks.incrementAndGet();
    community.hear(webhook);
    if (webhook.repositoryName().startsWith(Webhook.PROBE)) {
      database.setFact(Webhook.PROBE, webhook.repositoryName());
    }
    if (!webhook.echo()) {
      webhook.repositories().forEach(runs::changed);
    }
  }
}
