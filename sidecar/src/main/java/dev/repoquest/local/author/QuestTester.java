package dev.repoquest.local.author;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Problems;
import dev.repoquest.base.text.Terminal;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.local.TestCommand;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.format.CommitSlot;
import dev.repoquest.quest.format.CompiledQuest;
import dev.repoquest.quest.format.QuestFolder;
import dev.repoquest.quest.format.QuestManifest;
import dev.repoquest.quest.format.QuestSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Runs a quest's test command on its commits, in scratch copies, and reports in order. */
public record QuestTester(Terminal terminal, Duration timeout, int jobs, boolean clean) {
  private static final int KEPT_LINES = 400;

  private record Result(TestCommand.Outcome outcome, List<String> output) {}

  /** Which commits to test. {@code main} counts as a chapter. */
  public record Selection(boolean skipScaffold, @Nullable String chapter, boolean andFollowing) {
    List<QuestManifest.Commit> from(QuestManifest manifest) {
      List<String> labels =
          Stream.concat(Stream.of("main"), manifest.chapters().keySet().stream()).toList();
      int first = chapter == null ? 0 : labels.indexOf(chapter);
      if (first < 0) {
        throw Failure.notFound(
            "The quest has no chapter \""
                + chapter
                + "\". Choose from: "
                + String.join(", ", labels)
                + ".");
      }
      List<String> chosen =
          labels.subList(first, chapter == null || andFollowing ? labels.size() : first + 1);
      return manifest.commits().stream()
          .filter(
              commit ->
                  chosen.contains(
                      commit.slot().part() == CommitSlot.Part.MAIN
                          ? "main"
                          : commit.slot().chapter()))
          .filter(commit -> !skipScaffold || commit.slot().part() != CommitSlot.Part.SCAFFOLD)
          .toList();
    }
  }

  public void test(Path root, Selection selection) throws IOException {
    try (TempFolder temp = TempFolder.create();
        Repository repository = Repositories.bare(temp.resolve("git"));
        Trees trees = new Trees(Repositories.packInserter(repository))) {
      CompiledQuest quest = CompiledQuest.require(root, trees, new Problems());
      trees.flush();
      List<QuestManifest.Commit> commits = selection.from(quest.folder().manifest());
      boolean hasCommand = !quest.quest().rules().testCommand().isEmpty();
      if (!hasCommand && quest.quest().scripts().isEmpty()) {
        throw Failure.badInput(
            "The quest has no test command. Add one to quest.toml, such as test-cmd = [\"cargo\","
                + " \"test\"].");
      }
      boolean commitsPass = !hasCommand || testCommits(quest, commits, repository, temp);
      boolean stepsPass =
          testSteps(
              quest,
              commits.stream().map(commit -> commit.slot().chapter()).collect(toSet()),
              temp);
      if (!commitsPass || !stepsPass) {
        throw Failure.conflict("There were unexpected test failures.");
      }
    }
  }

  /**
   * Each chapter builds on those before, so all are replayed. Of the others, only failures are
   * reported.
   */
  private boolean testSteps(CompiledQuest quest, Set<String> chosen, TempFolder temp)
      throws IOException {
    if (chosen.stream()
        .flatMap(label -> quest.quest().find(label).stream())
        .allMatch(chapter -> chapter.script().isEmpty())) {
      return true;
    }
    if (quest.quest().forks()) {
      terminal.warn(
          "Warning: The steps were not replayed, since a quest with workflow = \"fork\" needs"
              + " Forgejo.");
      return true;
    }
    Edition edition =
        QuestSource.open(quest.folder().root().toString(), terminal.folder(), temp, new Problems());
    AtomicBoolean expected = new AtomicBoolean(true);
    Consumer<StepReplay.Trial> report =
        trial -> {
          boolean passed = trial.problem().isEmpty();
          if (!passed || chosen.contains(trial.chapter())) {
            terminal.print(
                (passed ? "EXPECTED RESULT: PASSED" : "UNEXPECTED RESULT: FAILED")
                    + " \""
                    + quest.folder().chapter(trial.chapter()).resolve("steps.toml")
                    + "\" "
                    + trial.name());
          }
          if (!passed) {
            terminal.warn(trial.problem());
            expected.set(false);
          }
        };
    for (boolean coached : List.of(true, false)) {
      try (LocalPlayer player = new LocalPlayer(edition, coached, timeout)) {
        if (!new StepReplay(player, coached, report).run()) {
          return false;
        }
      }
    }
    return expected.get();
  }

  /** Each job takes neighbouring commits, which share the most build output. */
  private boolean testCommits(
      CompiledQuest quest,
      List<QuestManifest.Commit> commits,
      Repository repository,
      TempFolder temp)
      throws IOException {
    List<CompletableFuture<Result>> results =
        commits.stream().map(commit -> new CompletableFuture<Result>()).toList();
    int share = (commits.size() + jobs - 1) / jobs;
    try (Lifetime running = new Lifetime()) {
      for (int from = 0; from < commits.size(); from += share) {
        int first = from;
        int end = Math.min(commits.size(), from + share);
        running.add(
            AsyncCall.start(
                () ->
                    work(
                        quest,
                        commits.subList(first, end),
                        results.subList(first, end),
                        repository,
                        temp.resolve("job-" + first))));
      }
      boolean allExpected = true;
      for (int index = 0; index < commits.size(); index++) {
        progress(
            "[" + (index + 1) + "/" + commits.size() + "] " + commits.get(index).slot().path());
        Result result = AsyncCall.resultOf(results.get(index));
        progress("");
        allExpected &= report(quest.folder(), commits.get(index), result);
      }
      return allExpected;
    }
  }

  private int work(
      CompiledQuest quest,
      List<QuestManifest.Commit> commits,
      List<CompletableFuture<Result>> results,
      Repository repository,
      Path folder) {
    TestCommand command = new TestCommand(quest.quest().rules().testCommand());
    try (Trees trees = Trees.of(repository)) {
      TestFolder bench = new TestFolder(folder, trees);
      for (int index = 0; index < commits.size(); index++) {
        BlockingDeque<String> output = new LinkedBlockingDeque<>();
        TestCommand.Outcome outcome =
            command.run(
                bench.layOut(quest.history().of(commits.get(index).slot()), clean),
                terminal.environment(),
                timeout,
                line -> {
                  output.add(line);
                  if (output.size() > KEPT_LINES) {
                    output.remove();
                  }
                });
        results.get(index).complete(new Result(outcome, List.copyOf(output)));
      }
    } catch (IOException | RuntimeException e) {
      results.forEach(result -> result.completeExceptionally(e));
    }
    return commits.size();
  }

  /** A time-out is never what was expected: a learner would wait for ever. */
  private boolean report(QuestFolder folder, QuestManifest.Commit commit, Result result) {
    boolean passed = result.outcome() == TestCommand.Outcome.PASSED;
    boolean timedOut = result.outcome() == TestCommand.Outcome.TIMED_OUT;
    boolean expected = !timedOut && passed == (commit.expected() == QuestManifest.Expected.PASS);
    terminal.print(
        (expected ? "EXPECTED" : "UNEXPECTED")
            + " RESULT: "
            + (passed ? "PASSED" : "FAILED")
            + " \""
            + folder.snapshot(commit.slot())
            + "\"");
    if (!expected) {
      result.output().forEach(terminal::warn);
    }
    if (timedOut) {
      terminal.warn(
          "The tests were stopped after "
              + timeout.toSeconds()
              + " s. Give --timeout if they need longer.");
    }
    return expected;
  }

  private void progress(String text) {
    if (terminal.interactive()) {
      terminal.err().print("\r\u001B[K" + Escaping.oneLine(text));
      terminal.err().flush();
    }
  }
}
