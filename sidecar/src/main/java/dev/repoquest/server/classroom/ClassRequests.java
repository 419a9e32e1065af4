package dev.repoquest.server.classroom;

import dev.repoquest.http.Params;
import dev.repoquest.http.Uploads;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.UserTable;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Reads who is asking, and about which class, from a request. */
record ClassRequests(Classes classes, Authenticator authenticator, SignInPrompts prompts) {
  /** A page that needs to know who is looking. */
  interface Page {
    void show(Context context, UserTable.User user) throws IOException;
  }

  /** Shows the page, or to somebody who is not signed in the way to sign in. */
  Handler signedIn(Page page) {
    return context -> {
      Optional<UserTable.User> user = authenticator.find(context);
      if (user.isPresent()) {
        page.show(context, user.get());
      } else {
        prompts.sendWelcome(context);
      }
    };
  }

  /** The class in the request's path, which the caller must teach. */
  ClassTeam taught(Context context) throws IOException {
    return classes.teams.taught(Params.id(context, "id"), authenticator.require(context));
  }

  /** The roster that an instructor of that class has uploaded. */
  Roster roster(Context context) throws IOException {
    taught(context);
    try (InputStream file = Uploads.file(context, "roster", "a CSV file")) {
      return Roster.read(file, classes.teams.forgejo().admin().users().all());
    }
  }
}
