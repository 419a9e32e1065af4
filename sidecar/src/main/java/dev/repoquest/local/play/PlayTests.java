package dev.repoquest.local.play;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.grading.ReportText;
import dev.repoquest.grading.TestReport;
import dev.repoquest.grading.TestRun;
import dev.repoquest.local.LocalRunner;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a quest's tests in the learner's folder, once the learner has agreed to its command. */
public final class PlayTests {
  private static final Duration TIME_LIMIT = Duration.ofHours(1);

  private final PlayState state;
  private final Path folder;
  private final Messages messages;

  PlayTests(PlayState state, Path folder, Messages messages) {
    this.state = state;
    this.folder = folder;
    this.messages = messages;
  }

  /** The commands that the current chapter's tests run, as a shell would take them; or empty. */
  public Optional<String> command() throws IOException {
    Quest.Rules rules = state.get(edition()).quest().rules();
    List<String> forCases = cases().isEmpty() ? List.of() : rules.tests().run();
    return Stream.of(rules.testCommand(), forCases)
        .filter(words -> !words.isEmpty())
        .map(Escaping::shell)
        .reduce((first, second) -> first + "; " + second);
  }

  /** Whether the tests may be run without asking. */
  public boolean trusted() throws IOException {
    return command().isEmpty() || state.trusts(edition());
  }

  public void trust() throws IOException {
    state.trust(edition());
  }

  /**
   * Runs the tests but for the hidden ones, and says whether they passed. They do if there are
   * none.
   *
   * @param list gets the report, unless that would only repeat the command's exit code
   */
  public boolean run(Consumer<String> output, Consumer<ReportText> list) throws IOException {
    if (command().isEmpty()) {
      output.accept(messages.get("play.no-tests"));
      return true;
    }
    if (!trusted()) {
      throw Failure.forbidden("The tests were not run. Agree to them when asked, or give --yes.");
    }
    Edition edition = state.get(edition());
    Quest.Rules rules = edition.quest().rules();
    LocalRunner runner = new LocalRunner(folder, rules.tests(), Map.of(), TIME_LIMIT, output);
    TestReport report = TestRun.visible(rules, cases(), edition.testFiles(label()), runner);
    if (rules.tests().namesTests()) {
      list.accept(new ReportText(report, messages));
    }
    output.accept(messages.get(report.allPass() ? "play.passed" : "play.failed"));
    return report.allPass();
  }

  private List<String> cases() throws IOException {
    return state
        .get(edition())
        .quest()
        .find(label())
        .map(chapter -> chapter.tests().cases())
        .orElse(List.of());
  }

  private String label() throws IOException {
    return state.read().current().map(ChapterRun::label).orElse("");
  }

  private String edition() throws IOException {
    return state.read().edition();
  }
}
