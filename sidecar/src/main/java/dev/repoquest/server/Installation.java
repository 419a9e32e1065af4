package dev.repoquest.server;

import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import java.nio.file.Path;
import java.time.Clock;

/**
 * What the sidecar and the operator's commands all work with: Forgejo, the database, and what is
 * known through them.
 */
public record Installation(
    Settings settings,
    Forgejo forgejo,
    Database database,
    UserIdentities users,
    Roles roles,
    Catalog catalog,
    Classes classes,
    Clock clock) {
  public static Installation of(Settings settings, Forgejo forgejo, Database database) {
    Clock clock = Clock.systemUTC();
    UserIdentities users = new UserIdentities(forgejo, database, clock);
    Roles roles = new Roles(forgejo, RoleTeams.of(settings), users);
    Catalog catalog = new Catalog(database, roles, settings.cache().resolve("editions"));
    return new Installation(
        settings,
        forgejo,
        database,
        users,
        roles,
        catalog,
        new Classes(
            forgejo,
            RoleTeams.of(settings),
            users,
            database,
            catalog,
            clock,
            settings.isOn(Setting.ADDRESSES_VERIFIED)),
        clock);
  }

  Path mirrors() {
    return settings.cache().resolve("mirrors");
  }

  public MissingDataCleanup cleanup() {
    return new MissingDataCleanup(
        database,
        catalog,
        mirrors(),
        clock,
        () -> {
          users.compare();
          classes.lookForMissing();
        });
  }
}
