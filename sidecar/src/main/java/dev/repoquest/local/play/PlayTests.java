package dev.repoquest.local.play;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.local.TestCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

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

  /** Empty if the quest has no tests. */
  public Optional<TestCommand> command() throws IOException {
    return Optional.of(state.get(edition()).quest().rules().testCommand())
        .filter(words -> !words.isEmpty())
        .map(TestCommand::new);
  }

  /** Whether the tests may be run without asking. */
  public boolean trusted() throws IOException {
    return command().isEmpty() || state.trusts(edition());
  }

  public void trust() throws IOException {
    state.trust(edition());
  }

  /** Runs the tests, and says whether they passed. They do if there are none. */
  public boolean run(Consumer<String> output) throws IOException {
    Optional<TestCommand> command = command();
    if (command.isEmpty()) {
      output.accept(messages.get("play.no-tests"));
      return true;
    }
    if (!trusted()) {
      throw Failure.forbidden("The tests were not run. Agree to them when asked, or give --yes.");
    }
    boolean passed =
        command.get().run(folder, Map.of(), TIME_LIMIT, output) == TestCommand.Outcome.PASSED;
    output.accept(messages.get(passed ? "play.passed" : "play.failed"));
    return passed;
  }

  private String edition() throws IOException {
    return state.read().edition();
  }
}
