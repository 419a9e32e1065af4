package dev.repoquest.server.classroom;

import dev.repoquest.base.Urls;
import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Uploads;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.MemberChannels;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.classroom.roster.Roster;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Reads who is asking, and about which class, from a request. */
record ClassRequests(
    Classes classes, Authenticator authenticator, SignInPrompts prompts, EventStreams streams) {
  static final String CLASS_PATH = "/api/v1/classes/{id}";

  /** A page that needs to know who is looking. */
  interface Page {
    void show(Context context, UserTable.User user) throws IOException;
  }

  /** Something that an instructor does to a class. */
  interface Change {
    void make(Context context, ClassTeam team, UserTable.User instructor) throws IOException;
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

  /** Makes a change, and tells the pages that show the class. */
  Handler changing(Change change) {
    return context -> {
      ClassTeam team = taught(context);
      change.make(context, team, authenticator.require(context));
      classes.instructorAccess.revokeStale();
      announce(team);
      context.status(HttpStatus.NO_CONTENT);
    };
  }

  /** The same for a change to who is in the class, or may join it. */
  Handler admitting(Change change) {
    return changing(
        (context, team, instructor) -> {
          requireRightToAdmit(context, team);
          change.make(context, team, instructor);
        });
  }

  /**
   * A team that RepoQuest did not create may give access to repositories, so a token needs the
   * scope to change teams.
   */
  void requireRightToAdmit(Context context, ClassTeam team) {
    if (!team.managed()) {
      authenticator.requireScope(context, "write:organization");
    }
  }

  void announce(ClassTeam team) {
    streams.publish(ClassTeam.channel(team.id()));
    classes
        .table
        .members(team.id())
        .forEach(member -> streams.publish(MemberChannels.user(member.id())));
  }

  /** The class in the request's path, which the caller must teach. */
  ClassTeam taught(Context context) throws IOException {
    return classes.teams.taught(Params.id(context, "id"), authenticator.require(context));
  }

  /** The roster that has been uploaded. The caller must be known to be an instructor. */
  Roster roster(Context context) throws IOException {
    try (InputStream file = Uploads.file(context, "roster", "a CSV or .xlsx file")) {
      return Roster.read(
          file, classes.teams.forgejo().admin().users().all(), classes.teams.addressesVerified());
    }
  }

  /** Has a browser save the answer, as the class's team's name and an ending. */
  static Context download(Context context, ClassTeam team, String ending) {
    String type =
        switch (StringUtils.substringAfterLast(ending, ".")) {
          case "csv" -> "text/csv; charset=utf-8";
          case "json" -> "application/json; charset=utf-8";
          default -> "application/zip";
        };
    return context
        .contentType(type)
        .header(
            "Content-Disposition",
            "attachment; filename=\"" + Urls.segment(team.name()) + ending + "\"");
  }
}
