package dev.repoquest.server;

import dev.repoquest.base.Chores;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.text.Languages;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.http.Events;
import dev.repoquest.http.Routes;
import dev.repoquest.http.Server;
import dev.repoquest.http.StaticFiles;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.Links;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Accounts;
import dev.repoquest.server.accounts.Callers;
import dev.repoquest.server.accounts.Grants;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.SignInRoutes;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.accounts.Vault;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestRoutes;
import dev.repoquest.server.classroom.ClassRoutes;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.community.CommunitySite;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Broadcast;
import dev.repoquest.server.db.Database;
import dev.repoquest.server.db.MissingTable;
import dev.repoquest.server.host.ForgejoHost;
import dev.repoquest.server.host.ForgejoLinks;
import dev.repoquest.server.host.Mirrors;
import dev.repoquest.server.runs.CoachRoutes;
import dev.repoquest.server.runs.RunRoutes;
import dev.repoquest.server.runs.RunTable;
import dev.repoquest.server.runs.Runs;
import dev.repoquest.server.runs.SidebarRoutes;
import dev.repoquest.server.runs.Sweep;
import dev.repoquest.server.runs.Texts;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running sidecar. It creates all of the server's parts, and gives each what it needs. */
public final class Sidecar implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sidecar.class);
  private static final Duration HEARTBEAT = Duration.ofSeconds(25);
  private static final Duration HOURLY = Duration.ofHours(1);

  /** The longest pause between asking Forgejo whether a signed-in user still may be. */
  private static final Duration SESSION_RECHECK = Duration.ofSeconds(20);

  private final Lifetime lifetime;
  private final Settings settings;
  private final Secrets secrets;
  private final Installation installation;
  private final Database database;
  private final Health health = new Health();
  private final Events events;
  private final Vault vault;
  private final OAuth oauth;
  private final Accounts accounts;
  private final Texts texts;
  private final RunTable runTable;
  private final Runs runs;
  private final CommunitySite community;
  private final Server server;

  private Sidecar(Settings settings, Lifetime lifetime) throws IOException {
    this.lifetime = lifetime;
    this.settings = settings;
    secrets = Secrets.in(settings.data());
    Forge forge = secrets.forge(settings).withLimitedMemory();
    Languages languages = Languages.read(settings.custom());
    database = lifetime.add(settings.openDatabase());
    installation = Installation.of(settings, forge, database);
    refuseAnotherForgejo();
    Catalog catalog = installation.catalog();
    catalog.installShipped();
    events = openEvents();

    vault = new Vault(secrets.get(Secrets.VAULT_KEY));
    oauth =
        new OAuth(
            forge,
            secrets.get(Secrets.CLIENT_ID),
            secrets.get(Secrets.CLIENT_SECRET),
            settings.publicUrl());
    UserTable users = new UserTable(database);
    accounts =
        new Accounts(
            forge.anonymous(),
            installation.users(),
            new Grants(forge.anonymous(), oauth, users, vault),
            users,
            ObjectUtils.min(settings.sweepInterval(), SESSION_RECHECK));

    Links links = new ForgejoLinks(settings.forgejoUrl(), settings.publicUrl());
    texts = new Texts(catalog, links, languages);
    runTable = new RunTable(database, new RunAnnouncer(events, installation.classes()));
    Host host = new ForgejoHost(forge, accounts, links, installation.mirrors());
    runs =
        lifetime.add(new Runs(new Engine(host, runTable, catalog, languages), runTable, catalog));
    community = new CommunitySite(settings, database, events, lifetime);

    String prefix = URI.create(settings.publicUrl()).getRawPath();
    server =
        lifetime.add(
            Server.start(
                settings.bind(), settings.port(Setting.SIDECAR_PORT), prefix, allRoutes()));
    startPeriodicJobs();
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

  /** Each route as its method and path. */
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

  /**
   * A Forgejo that does not answer now may come later. It is checked then, before any of its
   * answers is used.
   */
  private void refuseAnotherForgejo() {
    try {
      installation.users().forgejo().confirmWithin(Duration.ofSeconds(3));
    } catch (IOException e) {
      LOG.warn("Waiting for Forgejo: {}", Failure.reasonOf(e));
    }
  }

  private Events openEvents() {
    Events opened = lifetime.add(new Events());
    if (database.isShared()) {
      Broadcast broadcast =
          lifetime.add(new Broadcast(database, opened::deliver, opened::deliverAll));
      opened.shareWith(broadcast::send);
      health.watch(broadcast::problems);
    }
    return opened;
  }

  private List<Routes> allRoutes() {
    Catalog catalog = installation.catalog();
    Site site = new Site(settings.publicUrl(), settings.forgejoUrl() + "/");
    Callers callers =
        new Callers(
            accounts,
            settings.forgejoUrl(),
            site.url(),
            Set.of(WebhookRoutes.PATH, CoachRoutes.REPORT));
    SignInPrompts prompts = new SignInPrompts(accounts, texts.languages(), site);
    CoachRoutes coach =
        new CoachRoutes(callers, runs, texts, secrets.get(Secrets.VAULT_KEY), site.url());
    WebhookDispatcher webhooks = new WebhookDispatcher(runs, community, database);

    List<Routes> routes =
        new ArrayList<>(
            List.of(
                callers,
                new SignInRoutes(accounts, callers, oauth, vault, site),
                new WebhookRoutes(secrets.get(Secrets.WEBHOOK_SECRET), webhooks),
                new StaticFiles(settings.custom()),
                new QuestRoutes(callers, catalog, events),
                new RunRoutes(callers, runs, texts),
                new HomeRoutes(callers, prompts, installation, runs, texts, events, site),
                new SidebarRoutes(callers, prompts, catalog, runs, texts, coach, site),
                coach,
                new ClassRoutes(
                    installation.classes(), callers, prompts, catalog, texts, events, site),
                new OperatorRoutes(
                    installation.forge(), installation.users().forgejo(), database, health)));
    routes.addAll(
        community.routes(callers, installation.roles(), catalog, runs, installation.forge(), site));
    settings
        .find(Setting.METRICS_TOKEN)
        .ifPresent(
            token -> routes.add(new Metrics(token, runTable, runs, events, webhooks, health)));
    return routes;
  }

  private void startPeriodicJobs() {
    Chores chores = lifetime.add(new Chores());
    Duration sweep = settings.sweepInterval();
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
        new Mirrors(installation.mirrors(), runTable)::evict);

    health.watch(chores::problems);
    health.watch(runs::problems);
    health.watch(database.leases()::problems);
    health.watch(() -> Erasure.problems(new MissingTable(database)));
  }
}
