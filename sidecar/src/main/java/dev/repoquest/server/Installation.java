package dev.repoquest.server;

import dev.repoquest.forgejo.Forge;
import dev.repoquest.server.accounts.KnownUsers;
import dev.repoquest.server.accounts.Roles;
import dev.repoquest.server.accounts.Staff;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.classroom.Classes;
import dev.repoquest.server.config.Settings;
import dev.repoquest.server.db.Database;
import java.nio.file.Path;

/**
 * What the sidecar and the operator's commands all work with: Forgejo, the database, and what is
 * known through them.
 */
public record Installation(
    Settings settings,
    Forge forge,
    Database database,
    KnownUsers users,
    Roles roles,
    Catalog catalog,
    Classes classes) {
  public static Installation of(Settings settings, Forge forge, Database database) {
    KnownUsers users = new KnownUsers(forge, database);
    Roles roles = new Roles(forge, Staff.of(settings), users);
    Catalog catalog = new Catalog(database, roles, settings.cache().resolve("editions"));
    return new Installation(
        settings,
        forge,
        database,
        users,
        roles,
        catalog,
        new Classes(forge, Staff.of(settings), users, database, catalog));
  }

  Path mirrors() {
    return settings.cache().resolve("mirrors");
  }

  public Erasure erasure() {
    return new Erasure(
        database,
        catalog,
        mirrors(),
        () -> {
          users.compare();
          classes.lookForMissing();
        });
  }
}
