package dev.repoquest.server.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.run.steps.StepMachine;
import dev.repoquest.run.view.CoachScript;
import dev.repoquest.server.accounts.Authenticator;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/**
 * Where the coach comes from, and where it reports. Its token is good for one run's steps, and
 * nothing else.
 */
record CoachRoutes(
    Authenticator authenticator, Runs runs, RunTexts texts, String secret, String url)
    implements Routes {
  static final String REPORT = "/coach/report";

  @Override
  public void register(RoutesConfig routes) {
    routes.get(
        "/coach/install",
        context ->
            context
                .contentType("text/plain; charset=utf-8")
                .result(CoachScript.posting(url + REPORT, token(run(context))).getBytes(UTF_8)));
    routes.post(REPORT, this::report);
  }

  /** What the learner runs in their clone. */
  String installCommand(Run run) {
    return "curl -fsS -H "
        + Escaping.shell("Authorization: coach " + token(run))
        + " "
        + Escaping.shell(url + "/coach/install")
        + " | sh";
  }

  private void report(Context context) throws IOException {
    Run run = run(context);
    Optional<StepMachine.Outcome> outcome =
        runs.coach(run, context.bodyInputStream().readNBytes(CoachReport.MAX_BYTES + 1));
    String answer =
        CoachScript.answer(
            outcome.map(StepMachine.Outcome::messages).orElse(List.of()),
            outcome.filter(StepMachine.Outcome::stop).isPresent(),
            texts.of(run, context).messages());
    context.contentType("text/plain; charset=utf-8").result(answer.getBytes(UTF_8));
  }

  private Run run(Context context) {
    String given =
        requireNonNullElse(context.header("Authorization"), "").replaceFirst("^coach ", "");
    Run found =
        Optional.of(given)
            .filter(token -> token.matches("\\d{1,18}\\.\\w+"))
            .flatMap(token -> runs.find(Long.parseLong(token.substring(0, token.indexOf('.')))))
            .filter(run -> Crypto.secretsMatch(token(run), given))
            .orElseThrow(
                () ->
                    new Failure(
                        Failure.Kind.SIGNED_OUT,
                        "This is no coach's token. Copy the command from the sidebar again."));
    authenticator.admitCoach(context, found.learner());
    return found;
  }

  private String token(Run run) {
    return run.id()
        + "."
        + new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret)
            .hmacHex("coach " + run.id() + " " + run.enrolment().key())
            .substring(0, 32);
  }
}
