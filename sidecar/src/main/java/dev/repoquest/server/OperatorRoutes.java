package dev.repoquest.server;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.repoquest.base.Resources;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.http.Routes;
import dev.repoquest.server.accounts.ForgejoIdentity;
import dev.repoquest.server.db.Database;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The health check and the API's description. */
record OperatorRoutes(Forgejo forgejo, ForgejoIdentity identity, Database database, Health health)
    implements Routes {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/healthz", this::ready);
    routes.get(
        "/api/v1/openapi.json",
        context -> context.json(new YAMLMapper().readTree(Resources.text("openapi.yaml"))));
  }

  /**
   * Quests can be started once the database answers, and Forgejo accepts the bot's token. Problems
   * in the background are listed, but fail only a strict check: a load balancer should not take
   * every sidecar out over a calendar.
   */
  private void ready(Context context) throws IOException {
    database.query("SELECT 1", (row, statement) -> row.getInt(1));
    forgejo.bot().withTimeout(PATIENCE).users().me();
    identity.confirm();
    List<String> problems = health.problems();
    if (!problems.isEmpty() && context.queryParam("strict") != null) {
      context.status(HttpStatus.SERVICE_UNAVAILABLE);
    }
    context.json(new Health.Report("ready", problems));
  }
}
