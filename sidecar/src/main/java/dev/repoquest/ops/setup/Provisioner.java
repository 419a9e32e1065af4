package dev.repoquest.ops.setup;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.server.accounts.ForgejoIdentity;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IORunnable;

/**
 * Gives a Forgejo all that RepoQuest needs of it. Each step looks first, so it is safe to repeat.
 */
public final class Provisioner {
  private static final String APPLICATIONS = "/user/applications/oauth2";
  private static final String APPLICATION_NAME = "RepoQuest";
  private static final String WEBHOOK_ID = "webhook-id";
  static final List<String> BOT_SCOPES =
      List.of("read:user", "read:organization", "write:repository", "write:issue");

  private final Settings settings;
  private final Secrets secrets;
  private final ForgejoHttp admin;
  private final SetupPlan plan;

  public Provisioner(Settings settings, Secrets secrets, String adminToken, SetupPlan plan) {
    this.settings = settings;
    this.secrets = secrets;
    this.admin = settings.api().withToken(adminToken);
    this.plan = plan;
  }

  public static String webhookUrl(Settings settings) {
    return settings.internalUrl() + "/webhook";
  }

  /** Throws if the database is about another Forgejo, whose secrets setting up would overwrite. */
  public void requireSameForgejo() throws IOException {
    if (secrets.find(Secrets.BOT_TOKEN).isPresent() && settings.hasDatabase() && !plan.dryRun()) {
      try (Database database = settings.openDatabase()) {
        new ForgejoIdentity(admin, database).confirm();
      }
    }
  }

  public void install() throws IOException {
    if (secrets.find(Secrets.VAULT_KEY).isEmpty()) {
      plan.change(
          "Generate secrets in " + settings.data(), () -> secrets.generate(Secrets.VAULT_KEY));
    }
    if (!works(Secrets.BOT_TOKEN)) {
      plan.change("Create the account " + Forgejo.BOT + " and its token", this::createBot);
    }
    addTeams(RoleTeams.of(settings));
    String callback = OAuth.callback(settings.publicUrl());
    Optional<JsonNode> application = application();
    if (application
        .filter(found -> found.path("redirect_uris").path(0).asText().equals(callback))
        .isEmpty()) {
      plan.change(
          "Register the OAuth2 application, returning to " + callback,
          () -> register(application, callback));
    }
    if (webhook().filter(this::isCurrent).isEmpty()) {
      plan.change("Add the system webhook to " + webhookUrl(settings), this::addWebhook);
    }
  }

  /** Takes back what {@link #install} added. Learners' repositories, and our own data, stay. */
  public void uninstall() throws IOException {
    if (webhook().isPresent()) {
      plan.change("Remove the system webhook", this::removeWebhook);
    }
    Optional<JsonNode> application = application();
    if (application.isPresent()) {
      plan.change(
          "Remove the OAuth2 application",
          () -> admin.delete(APPLICATIONS + "/" + application.get().path("id").asLong()));
    }
    RoleTeams roleTeams = RoleTeams.of(settings);
    for (Role role : Role.values()) {
      Optional<Long> team = roleTeams.findTeam(role, admin);
      if (team.isPresent()) {
        takeBack("team " + roleTeams.team(role), "/teams/" + team.get());
      }
    }
    String organization = ForgejoHttp.path("/orgs/{}", roleTeams.organization());
    if (roleTeams.hasOrganization(admin)
        && secrets.wasAdded("organisation " + roleTeams.organization())) {
      long ownTeams =
          plan.dryRun()
              ? Arrays.stream(Role.values())
                  .filter(role -> secrets.wasAdded("team " + roleTeams.team(role)))
                  .count()
              : 0;
      if (admin.list(organization + "/repos").isEmpty()
          && admin.list(organization + "/teams").size() <= 1 + ownTeams) {
        takeBack("organisation " + roleTeams.organization(), organization);
      } else {
        plan.report()
            .accept(
                "Keep the organisation "
                    + roleTeams.organization()
                    + ", which has repositories or teams of yours");
      }
    }
    takeBack("account " + Forgejo.BOT, "/admin/users/" + Forgejo.BOT);
  }

  private void takeBack(String what, String path) throws IOException {
    if (secrets.wasAdded(what)) {
      plan.change(
          "Remove the " + what,
          () -> {
            admin.delete(path);
            secrets.forgetAdded(what);
          });
    }
  }

  private void addTeams(RoleTeams roleTeams) throws IOException {
    if (!roleTeams.hasOrganization(admin)) {
      add("organisation " + roleTeams.organization(), () -> roleTeams.createOrganization(admin));
    }
    for (Role role : Role.values()) {
      if (roleTeams.findTeam(role, admin).isEmpty()) {
        add("team " + roleTeams.team(role), () -> roleTeams.createTeam(role, admin));
      }
    }
  }

  private void add(String what, IORunnable job) throws IOException {
    plan.change(
        "Create the " + what,
        () -> {
          job.run();
          secrets.noteAdded(what);
        });
  }

  Optional<JsonNode> application() throws IOException {
    String clientId = secrets.find(Secrets.CLIENT_ID).orElse("");
    return admin.list(APPLICATIONS).stream()
        .filter(each -> each.path("client_id").asText().equals(clientId))
        .findFirst();
  }

  Optional<JsonNode> webhook() throws IOException {
    Optional<String> id = secrets.find(WEBHOOK_ID);
    return id.isEmpty() ? Optional.empty() : admin.find("/admin/hooks/" + id.get());
  }

  private boolean isCurrent(JsonNode webhook) {
    return webhook.path("active").asBoolean()
        && webhook.path("config").path("url").asText().equals(webhookUrl(settings));
  }

  private boolean works(String tokenName) throws IOException {
    Optional<String> token = secrets.find(tokenName);
    return token.isPresent()
        && ForgejoHttp.unless(
                Set.of(401, 403), () -> settings.api().withToken(token.get()).get("/user"))
            .isPresent();
  }

  /** Only a password can make a token. This one is used for that once, and forgotten. */
  private void createBot() throws IOException {
    String password = Crypto.randomToken() + "aA1!";
    String email = Forgejo.BOT + "@repoquest.invalid";
    Optional<JsonNode> existing = admin.find("/users/" + Forgejo.BOT);
    if (existing.isEmpty()) {
      admin.post(
          "/admin/users",
          Map.of(
              "username",
              Forgejo.BOT,
              "full_name",
              "RepoQuest",
              "email",
              email,
              "password",
              password,
              "must_change_password",
              false));
      secrets.noteAdded("account " + Forgejo.BOT);
    } else if (existing.get().path("email").asText().equals(email)) {
      admin.patch(
          "/admin/users/" + Forgejo.BOT,
          Map.of("password", password, "must_change_password", false));
    } else {
      throw Failure.conflict(
          "Somebody else has the Forgejo account "
              + Forgejo.BOT
              + ". Rename that account, then set up again.");
    }
    Map<String, Object> token =
        Map.of("name", "repoquest-" + System.currentTimeMillis(), "scopes", BOT_SCOPES);
    secrets.put(
        Secrets.BOT_TOKEN,
        settings
            .api()
            .withPassword(Forgejo.BOT, password)
            .post("/users/" + Forgejo.BOT + "/tokens", token)
            .path("sha1")
            .asText());
  }

  /** Editing an application keeps its users' consent, but gives it a new secret. */
  private void register(Optional<JsonNode> existing, String callback) throws IOException {
    Map<String, Object> options =
        Map.of(
            "name",
            APPLICATION_NAME,
            "redirect_uris",
            List.of(callback),
            "confidential_client",
            true);
    JsonNode application =
        existing.isPresent()
            ? admin.patch(APPLICATIONS + "/" + existing.get().path("id").asLong(), options)
            : admin.post(APPLICATIONS, options);
    secrets.put(Secrets.CLIENT_SECRET, application.path("client_secret").asText());
    secrets.put(Secrets.CLIENT_ID, application.path("client_id").asText());
  }

  private void addWebhook() throws IOException {
    removeWebhook();
    Map<String, String> config =
        Map.of(
            "url",
            webhookUrl(settings),
            "content_type",
            "json",
            "is_system_webhook",
            "true",
            "secret",
            secrets.generate(Secrets.WEBHOOK_SECRET));
    JsonNode webhook =
        admin.post(
            "/admin/hooks",
            Map.of("type", "forgejo", "active", true, "events", Webhook.EVENTS, "config", config));
    secrets.put(WEBHOOK_ID, webhook.path("id").asText());
  }

  private void removeWebhook() throws IOException {
    Optional<JsonNode> webhook = webhook();
    if (webhook.isPresent()) {
      admin.delete("/admin/hooks/" + webhook.get().path("id").asLong());
    }
  }
}
