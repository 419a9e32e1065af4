package dev.repoquest.ops.setup;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Chores;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Secret;
import dev.repoquest.forgejo.Api;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.forgejo.OAuth;
import dev.repoquest.forgejo.Webhook;
import dev.repoquest.server.accounts.KnownForgejo;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.server.accounts.Staff;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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
  private final Api admin;
  private final Plan plan;

  public Provisioner(Settings settings, Secrets secrets, String adminToken, Plan plan) {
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
        new KnownForgejo(admin, database).confirm();
      }
    }
  }

  public void install() throws IOException {
    if (secrets.find(Secrets.VAULT_KEY).isEmpty()) {
      plan.change(
          "Generate secrets in " + settings.data(), () -> secrets.generate(Secrets.VAULT_KEY));
    }
    if (!works(Secrets.BOT_TOKEN)) {
      plan.change("Create the account " + Forge.BOT + " and its token", this::createBot);
    }
    addTeams(Staff.of(settings));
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
    Staff staff = Staff.of(settings);
    for (Role role : Role.values()) {
      Optional<Long> team = staff.findTeam(role, admin);
      if (team.isPresent()) {
        takeBack("team " + staff.team(role), "/teams/" + team.get());
      }
    }
    String organization = Api.path("/orgs/{}", staff.organization());
    if (staff.hasOrganization(admin) && secrets.wasAdded("organisation " + staff.organization())) {
      long ownTeams =
          plan.dryRun()
              ? Arrays.stream(Role.values())
                  .filter(role -> secrets.wasAdded("team " + staff.team(role)))
                  .count()
              : 0;
      if (admin.list(organization + "/repos").isEmpty()
          && admin.list(organization + "/teams").size() <= 1 + ownTeams) {
        takeBack("organisation " + staff.organization(), organization);
      } else {
        plan.report()
            .accept(
                "Keep the organisation "
                    + staff.organization()
                    + ", which has repositories or teams of yours");
      }
    }
    takeBack("account " + Forge.BOT, "/admin/users/" + Forge.BOT);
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

  private void addTeams(Staff staff) throws IOException {
    if (!staff.hasOrganization(admin)) {
      add("organisation " + staff.organization(), () -> staff.createOrganization(admin));
    }
    for (Role role : Role.values()) {
      if (staff.findTeam(role, admin).isEmpty()) {
        add("team " + staff.team(role), () -> staff.createTeam(role, admin));
      }
    }
  }

  private void add(String what, Chores.Job job) throws IOException {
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
        && Api.unless(Set.of(401, 403), () -> settings.api().withToken(token.get()).get("/user"))
            .isPresent();
  }

  /** Only a password can make a token. This one is used for that once, and forgotten. */
  private void createBot() throws IOException {
    String password = Secret.generate() + "aA1!";
    String email = Forge.BOT + "@repoquest.invalid";
    Optional<JsonNode> existing = admin.find("/users/" + Forge.BOT);
    if (existing.isEmpty()) {
      admin.post(
          "/admin/users",
          Map.of(
              "username",
              Forge.BOT,
              "full_name",
              "RepoQuest",
              "email",
              email,
              "password",
              password,
              "must_change_password",
              false));
      secrets.noteAdded("account " + Forge.BOT);
    } else if (existing.get().path("email").asText().equals(email)) {
      admin.patch(
          "/admin/users/" + Forge.BOT, Map.of("password", password, "must_change_password", false));
    } else {
      throw Failure.conflict(
          "Somebody else has the Forgejo account "
              + Forge.BOT
              + ". Rename that account, then set up again.");
    }
    Map<String, Object> token =
        Map.of("name", "repoquest-" + System.currentTimeMillis(), "scopes", BOT_SCOPES);
    secrets.put(
        Secrets.BOT_TOKEN,
        settings
            .api()
            .withPassword(Forge.BOT, password)
            .post("/users/" + Forge.BOT + "/tokens", token)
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
