package dev.repoquest.cli;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.git.WorkTree;
import dev.repoquest.local.play.Play;
import dev.repoquest.local.play.TerminalPrinter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands of {@code play} that take a chapter from its task to its end. */
final class PlayWorkCommands {
  private PlayWorkCommands() {}

  @Command(
      name = "check",
      description = "Runs the quest's tests.",
      footer = Action.EXAMPLE + "repo-quest play check --watch")
  static final class Check extends PlayAction {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(300);

    @Option(names = "--watch", description = "Run them again whenever a file changes.")
    private boolean watch;

    @Option(
        names = {"-y", "--yes"},
        description = "Agree to run the author's test command.")
    private boolean yes;

    Check(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run(Play play, TerminalPrinter printer) throws IOException {
      while (watch
          && play.tests().command().isPresent()
          && !Thread.currentThread().isInterrupted()) {
        Map<String, String> tracked = play.tree().fileFingerprints(true);
        check(play, yes);
        terminal.print("Watching for changes. Press Ctrl-C to stop.");
        // What the tests themselves leave behind is no change, but an edit made while they ran is.
        Map<String, String> all = play.tree().fileFingerprints(false);
        while (!Thread.currentThread().isInterrupted()
            && tracked.equals(play.tree().fileFingerprints(true))
            && all.equals(play.tree().fileFingerprints(false))) {
          LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
      }
      if (!check(play, yes)) {
        throw Failure.conflict("The tests fail. Their output, above, says why.");
      }
    }
  }

  @Command(
      name = "commit",
      description = "Commits all your changes, for when you have no git.",
      footer = Action.EXAMPLE + "repo-quest play commit -m \"Scan numbers\"")
  static final class Commit extends PlayAction {
    @Option(
        names = {"-m", "--message"},
        paramLabel = "TEXT",
        description = "The commit's message.")
    private @Nullable String message;

    Commit(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run(Play play, TerminalPrinter printer) throws IOException {
      terminal.print(play.commit(message) ? "Committed." : "There is nothing to commit.");
    }
  }

  @Command(
      name = "solution",
      description = "Shows the reference solution's diff.",
      footer = Action.EXAMPLE + "repo-quest play solution --apply")
  static final class Solution extends PlayAction {
    @Option(names = "--apply", description = "Commit it to the chapter's branch.")
    private boolean apply;

    Solution(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run(Play play, TerminalPrinter printer) throws IOException {
      Run run = play.status();
      if (!apply) {
        printer.solution(run);
        return;
      }
      ChapterRun.Branch before = run.current().orElseThrow().branch();
      boolean unchanged =
          play.moves()
              .request(RunRequest.Action.SOLUTION, "", null)
              .current()
              .orElseThrow()
              .branch()
              .equals(before);
      terminal.print(
          unchanged
              ? play.messages().get("sidebar.solution-had")
              : "The reference solution is committed to " + before.name() + ".");
    }
  }

  @Command(
      name = "next",
      description = "Merges the chapter into main if its tests pass, and opens the next.",
      footer = Action.EXAMPLE + "repo-quest play next")
  static final class Next extends PlayAction {
    @Option(names = "--force", description = "Go on without running the tests.")
    private boolean force;

    @Option(
        names = {"-y", "--yes"},
        description = "Agree to run the author's test command.")
    private boolean yes;

    Next(Terminal terminal) {
      super(terminal);
    }

    @Override
    void run(Play play, TerminalPrinter printer) throws IOException {
      Run run = play.moves().next(force, () -> check(play, yes));
      printer.chapter(run, null);
      Set<String> untracked = play.tree().uncommitted().untracked();
      if (!untracked.isEmpty()) {
        terminal.print(play.messages().get("play.uncommitted", WorkTree.listForMessage(untracked)));
      }
      printer.advice(run);
    }
  }
}
