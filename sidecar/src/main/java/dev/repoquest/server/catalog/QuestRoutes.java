package dev.repoquest.server.catalog;

import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.http.Uploads;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.MemberChannels;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** The API for installed quests, and their assets. */
public record QuestRoutes(
    Authenticator authenticator, Catalog catalog, QuestTests tests, EventStreams streams)
    implements Routes {
  record QuestJson(
      long id,
      String title,
      String author,
      String description,
      String name,
      int chapters,
      List<String> variants,
      boolean published,
      List<String> warnings) {}

  private QuestJson json(QuestTable.Listing quest, List<String> warnings) {
    return new QuestJson(
        quest.id(),
        quest.title(),
        quest.author(),
        quest.description(),
        quest.name(),
        quest.chapters(),
        catalog.variants(quest),
        quest.published(),
        warnings);
  }

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/api/v1/quests", this::list);
    routes.post("/api/v1/quests", this::install);
    routes.delete("/api/v1/quests/{id}", this::remove);
    // An edition's id is a hash of its bundle, so only those who have been given it can guess it.
    routes.get(
        "/assets/{edition}/<path>",
        context ->
            Responses.asset(
                context, catalog.get(context.pathParam("edition")), context.pathParam("path")));
  }

  private void list(Context context) throws IOException {
    long user = authenticator.require(context).id();
    context.json(
        catalog.offeredTo(user).stream()
            .map(quest -> json(quest, warningsFor(user, quest)))
            .toList());
  }

  private List<String> warningsFor(long user, QuestTable.Listing quest) {
    return catalog.isManagedBy(quest, user)
        ? tests.failed(quest).stream().map(QuestTests.Failed::sentence).toList()
        : List.of();
  }

  private void install(Context context) throws IOException {
    long user = authenticator.require(context).id();
    try (InputStream bundle = Uploads.bundle(context)) {
      Optional<Boolean> publish =
          Optional.of(Params.field(context, "publish"))
              .filter(given -> !given.isEmpty())
              .map(Boolean::parseBoolean);
      Catalog.Installed installed = catalog.install(bundle, user, publish);
      tests.installed(installed.listing());
      streams.publish(
          installed.listing().published() ? MemberChannels.QUESTS : MemberChannels.user(user));
      context.status(HttpStatus.CREATED).json(json(installed.listing(), installed.warnings()));
    }
  }

  private void remove(Context context) throws IOException {
    catalog.remove(Params.id(context, "id"), authenticator.require(context).id());
    streams.publish(MemberChannels.QUESTS);
    context.status(HttpStatus.NO_CONTENT);
  }
}
