package dev.repoquest.server.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.http.Routes;
import dev.repoquest.run.Run;
import dev.repoquest.run.steps.CoachAnswer;
import dev.repoquest.run.steps.CoachReport;
import dev.repoquest.run.view.CoachScript;
import dev.repoquest.server.accounts.Authenticator;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Predicate;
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
    routes.get("/coach/install", context -> sendInstaller(context, run(context)));
    routes.get("/coach/{code}", context -> sendInstaller(context, runOfCode(context)));
    routes.post(REPORT, this::report);
  }

  /** What the learner runs in their clone. */
  String installCommand(Run run) {
    return "curl -fsS " + Escaping.shell(url + "/coach/" + code(run, 0)) + " | sh";
  }

  private void sendInstaller(Context context, Run run) {
    sendText(context, CoachScript.posting(url + REPORT, token(run)));
  }

  private void report(Context context) throws IOException {
    Run run = run(context);
    CoachAnswer answer =
        runs.coach(run, context.bodyInputStream().readNBytes(CoachReport.MAX_BYTES + 1));
    sendText(context, CoachScript.answer(answer, texts.of(run, context).messages()));
  }

  private Run run(Context context) {
    String given =
        requireNonNullElse(context.header("Authorization"), "").replaceFirst("^coach ", "");
    return admit(context, given, run -> Crypto.secretsMatch(token(run), given));
  }

  private Run runOfCode(Context context) {
    String given = context.pathParam("code");
    return admit(
        context,
        given,
        run ->
            Crypto.secretsMatch(code(run, 0), given) || Crypto.secretsMatch(code(run, 1), given));
  }

  /** A token and a code both begin with the id of their run. */
  private Run admit(Context context, String given, Predicate<Run> isGenuine) {
    Run found =
        Optional.of(given)
            .filter(token -> token.matches("\\d{1,18}\\.\\w+"))
            .flatMap(token -> runs.find(Long.parseLong(token.substring(0, token.indexOf('.')))))
            .filter(isGenuine)
            .orElseThrow(
                () ->
                    new Failure(
                        Failure.Kind.SIGNED_OUT,
                        "This is no coach's token. Copy the command from the sidebar again."));
    authenticator.admitCoach(context, found.learner());
    return found;
  }

  private String token(Run run) {
    return signed("coach", run, 32);
  }

  /**
   * What fetches the installer. It stands in an address, which logs keep, so it lasts only to the
   * end of the next day.
   */
  private String code(Run run, int daysAgo) {
    return signed("install " + LocalDate.now(runs.clock()).minusDays(daysAgo), run, 16);
  }

  private String signed(String purpose, Run run, int digits) {
    String signature =
        new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret)
            .hmacHex(purpose + " " + run.id() + " " + run.enrolment().key());
    return run.id() + "." + signature.substring(0, digits);
  }

  private static void sendText(Context context, String text) {
    context.contentType("text/plain; charset=utf-8").result(text.getBytes(UTF_8));
  }
}
