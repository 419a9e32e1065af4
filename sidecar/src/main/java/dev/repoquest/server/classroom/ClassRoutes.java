package dev.repoquest.server.classroom;

import dev.repoquest.http.EventStreams;
import dev.repoquest.http.Routes;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.runs.RunTexts;
import io.javalin.config.RoutesConfig;

/** All routes about classes: the JSON API, the pages, and the way into learners' repositories. */
public record ClassRoutes(
    Classes classes,
    Authenticator authenticator,
    SignInPrompts prompts,
    Catalog catalog,
    RunTexts texts,
    EventStreams streams,
    Site site)
    implements Routes {
  @Override
  public void register(RoutesConfig routes) {
    ClassApi api = new ClassApi(classes, authenticator, catalog, streams, site);
    ClassPages pages = new ClassPages(api, texts, prompts);
    api.register(routes);
    pages.register(routes);
    new RepositoryRoutes(api, pages, texts.links()).register(routes);
  }
}
