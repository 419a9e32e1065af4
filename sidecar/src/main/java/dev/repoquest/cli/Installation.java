package dev.repoquest.cli;

import dev.repoquest.classroom.Classes;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.service.Catalog;
import dev.repoquest.service.Erasure;
import dev.repoquest.service.KnownUsers;
import dev.repoquest.service.Roles;
import dev.repoquest.setup.Settings;
import dev.repoquest.store.Database;
import java.nio.file.Path;

/**
 * What the sidecar and the operator's commands all work with: Forgejo, the database, and what is
 * known through them.
 */
record Installation(
    Settings settings,
    Forge forge,
    Database database,
    KnownUsers users,
    Roles roles,
    Catalog catalog,
    Classes classes) {
  static Installation of(Settings settings, Forge forge, Database database) {
    KnownUsers users = new KnownUsers(forge, database);
    Roles roles = new Roles(forge, settings.staff(), users);
    Catalog catalog = new Catalog(database, roles, settings.cache().resolve("editions"));
    return new Installation(
        settings,
        forge,
        database,
        users,
        roles,
        catalog,
        new Classes(forge, settings.staff(), users, database, catalog));
  }

  Path mirrors() {
    return settings.cache().resolve("mirrors");
  }

  Erasure erasure() {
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
