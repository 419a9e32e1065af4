package dev.repoquest.bench;

import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repoquest.base.Folders;
import dev.repoquest.base.TempFolder;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IORunnable;

/** {@code hist} and {@code bundle} through the launcher, against a shell loop of rsync and git. */
record AuthorBench(Report report) {
  private static final int SNAPSHOTS = 24;
  private static final String LOOP =
      """
      git init -q loop && cd loop
      for snapshot in ../main/start ../chapters/*/s*/*/; do
        rsync -a --checksum --delete --exclude .git "$snapshot/" . && git add -A && git commit -q -m "$snapshot"
      done
      """;

  void run() throws IOException {
    assumeTrue(Program.isInstalled("rsync"), "rsync is not installed");
    try (TempFolder temp = TempFolder.create()) {
      Path small = quest(SNAPSHOTS, temp.resolve("small"));
      Path large = quest(SNAPSHOTS * 10, temp.resolve("large"));
      Samples loop =
          measure(small, () -> Program.run(small, Clone.IDENTITY, "sh", "-ec", LOOP).ok());
      for (String[] command :
          List.of(new String[] {"hist"}, new String[] {"bundle", "-o", "q.tgz"})) {
        Samples ours = measure(small, () -> PlayBench.launch(small, command));
        report.ratio(command[0] + " against the loop", ours, loop, 0.6);
        report.ratio(
            command[0] + " on ten times the snapshots",
            measure(large, () -> PlayBench.launch(large, command)),
            ours,
            10);
      }
    }
  }

  private static Samples measure(Path quest, IORunnable job) throws IOException {
    Samples samples = new Samples();
    for (int round = 0; round < 5; round++) {
      Folders.delete(quest.resolve("hist"));
      Folders.delete(quest.resolve("loop"));
      samples.time(job);
    }
    return samples;
  }

  /** Twenty files of sixty lines, of which each snapshot changes two. */
  private static Path quest(int snapshots, Path folder) throws IOException {
    IntFunction<String> text =
        version -> "a line of code that stays as it is\n".repeat(59) + "version " + version + "\n";
    IntFunction<String> name = index -> "src/part" + index % 4 + "/File" + index % 20 + ".txt";
    SampleQuest quest =
        new SampleQuest(
            IntStream.range(0, 20)
                .boxed()
                .collect(toMap(name::apply, index -> text.apply(-index))));
    IntFunction<Map<String, String>> changes =
        index ->
            Map.of(
                name.apply(index),
                text.apply(index),
                name.apply(index + 7),
                text.apply(index + 1000));
    for (int index = 1; index < snapshots; index += 2) {
      Map<String, String> scaffold = index == 1 ? Map.of() : changes.apply(index - 1);
      quest.chapter(
          String.format(Locale.ROOT, "c%03d", index), "Chapter", scaffold, changes.apply(index));
    }
    return quest.writeTo(folder);
  }
}
