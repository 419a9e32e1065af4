package dev.repoquest.server.runs;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.grading.ReportText;
import dev.repoquest.grading.TestReport;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.http.RunApi;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Verdict;
import dev.repoquest.run.view.Site;
import dev.repoquest.run.view.TestsPage;
import dev.repoquest.server.accounts.Authenticator;
import dev.repoquest.server.accounts.SignInPrompts;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.grading.TestResults;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A run's test results, for its learner: as JSON, and as a page inside Forgejo's. */
record TestRoutes(
    Authenticator authenticator, SignInPrompts prompts, Runs runs, RunTexts texts, Site site)
    implements Routes {
  /**
   * A result as the API gives it. Hidden tests show only in the counts.
   *
   * @param problem a sentence on what went wrong beyond any one test, or null
   */
  record TestsJson(
      String state,
      String commit,
      int passed,
      int total,
      List<CaseJson> cases,
      @Nullable String problem,
      String output) {}

  record CaseJson(String name, boolean passed, String message) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get(RunApi.RUN + "/tests", context -> sendJson(context, own(context)));
    routes.post(RunApi.RUN + "/tests", this::testAgain);
    routes.get("/fragments/tests", this::page);
  }

  private Run own(Context context) throws IOException {
    long learner = authenticator.require(context).id();
    return runs.own(Params.id(context, "id"), learner);
  }

  private void testAgain(Context context) throws IOException {
    Run run = own(context);
    runs.testAgain(run, label(context));
    sendJson(context, run);
  }

  private void sendJson(Context context, Run run) throws IOException {
    ChapterRun chapter = run.startedChapter(label(context));
    TestResults.Result result =
        texts
            .results()
            .result(run, chapter, "")
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "Nothing has been tested for this chapter. Push to its branch, or POST"
                            + " here."));
    TestReport report =
        requireNonNullElse(result.report(), new TestReport(List.of(), List.of(), null, ""));
    ReportText text = new ReportText(report, texts.of(run, context).messages());
    Verdict verdict = result.verdict();
    context.json(
        new TestsJson(
            Messages.key(verdict.state()),
            verdict.commit(),
            verdict.passed(),
            verdict.total(),
            report.failuresFirst().stream()
                .map(test -> new CaseJson(test.name(), test.passed(), text.explanation(test)))
                .toList(),
            text.problem().orElse(null),
            report.output()));
  }

  private void page(Context context) throws IOException {
    Optional<UserTable.User> user = authenticator.find(context);
    if (user.isEmpty()) {
      prompts.sendWelcome(context);
      return;
    }
    Run run = runs.own(Params.number(context, "run"), user.get().id());
    ChapterRun chapter = run.startedChapter(label(context));
    Optional<TestResults.Result> result =
        texts.results().result(run, chapter, Params.query(context, "commit"));
    Responses.html(
        context,
        "tests/page",
        new TestsPage(
            texts.of(run, context),
            site,
            chapter,
            result.map(TestResults.Result::verdict).orElse(null),
            result.map(TestResults.Result::report).orElse(null)));
  }

  private static @Nullable String label(Context context) {
    return StringUtils.defaultIfEmpty(Params.field(context, "chapter"), null);
  }
}
