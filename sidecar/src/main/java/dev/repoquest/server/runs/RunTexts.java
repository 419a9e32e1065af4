package dev.repoquest.server.runs;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.view.RunText;
import dev.repoquest.server.grading.TestResults;
import io.javalin.http.Context;
import java.io.IOException;

/** Gives runs their text, in the language that a request asks for. */
public record RunTexts(
    Editions editions, HostLinks links, Languages languages, TestResults results) {
  public Messages messages(Context context) {
    return languages.in(context.queryParam("lang"));
  }

  public RunText of(Run run, Context context) throws IOException {
    Messages messages =
        languages.in(requireNonNullElse(context.queryParam("lang"), run.enrolment().language()));
    return new RunText(
        run, editions.get(run.edition()).quest(), links, messages, results.verdicts(run));
  }
}
