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
    ClassRequests requests = new ClassRequests(classes, authenticator, prompts);
    Invitations invitations = new Invitations(classes, site);
    new ClassApi(classes, authenticator, requests, invitations, catalog, streams).register(routes);
    new ClassPages(classes, authenticator, requests, invitations, catalog, texts, streams, site)
        .register(routes);
    new RepositoryRoutes(classes, authenticator, requests, texts, site).register(routes);
  }
}
