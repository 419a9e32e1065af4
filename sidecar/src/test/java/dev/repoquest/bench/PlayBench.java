package dev.repoquest.bench;

import dev.repoquest.base.TempFolder;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The offline player's commands through the launcher, the start of the JVM included. */
record PlayBench(Report report) {
  void run() throws IOException {
    try (TempFolder temp = TempFolder.create()) {
      Samples status = new Samples();
      Samples next = new Samples();
      for (String name : List.of("one", "two")) {
        launch(temp.folder(), "play", "start", "interpreter", "--into", name);
        for (int chapter = 1; chapter < 5; chapter++) {
          launch(temp.resolve(name), "play", "solution", "--apply");
          status.time(() -> launch(temp.resolve(name), "play", "status"));
          next.time(() -> launch(temp.resolve(name), "play", "next", "--force"));
        }
      }
      report.atMost("play status", status.median(), 500, "ms");
      report.atMost("play next --force", next.median(), 1000, "ms");
    }
  }

  static String launch(Path folder, String... arguments) throws IOException {
    return Program.run(
            folder,
            Map.of(),
            Stream.concat(Stream.of(Rig.LAUNCHER), Stream.of(arguments)).toArray(String[]::new))
        .ok();
  }
}
