package dev.repoquest.local;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.repoquest.base.Folders;
import dev.repoquest.grading.CommandOutput;
import dev.repoquest.grading.CommandRunner;
import dev.repoquest.grading.Problem;
import dev.repoquest.grading.ReportFiles;
import dev.repoquest.quest.Glob;
import dev.repoquest.quest.TestSettings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a quest's commands in a folder of the user's, with their rights and no sandbox. */
public final class LocalRunner implements CommandRunner {
  private final Path folder;
  private final Map<String, String> environment;
  private final Duration limit;
  private final Consumer<String> listener;

  /** The report files that were there before, with their times. They are not read again. */
  private final Map<Path, FileTime> oldReports = new HashMap<>();

  /** {@code limit} is for each command, and {@code listener} gets its lines as they come. */
  public LocalRunner(
      Path folder,
      TestSettings settings,
      Map<String, String> environment,
      Duration limit,
      Consumer<String> listener)
      throws IOException {
    this.folder = folder;
    this.environment = environment;
    this.limit = limit;
    this.listener = listener;
    Optional<Glob> reports = settings.reportFiles();
    for (Path file : reports.isPresent() ? find(reports.get()) : List.<Path>of()) {
      oldReports.put(file, Files.getLastModifiedTime(file, NOFOLLOW_LINKS));
    }
  }

  @Override
  public Result run(List<String> command, String input) throws IOException {
    CommandOutput output = new CommandOutput(listener);
    OptionalInt exitCode = new TestCommand(command).run(folder, environment, limit, input, output);
    Problem timeOut =
        exitCode.isPresent() ? null : Problem.of(Problem.Kind.TIME, limit.toSeconds());
    return new Result(exitCode.orElse(1), output, timeOut, false);
  }

  @Override
  public void collect(Glob glob, ReportFiles into) throws IOException {
    for (Path file : find(glob)) {
      if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
        into.refuseLink(relative(file));
      } else if (!Files.getLastModifiedTime(file).equals(oldReports.get(file))) {
        try (InputStream content = Files.newInputStream(file)) {
          into.add(relative(file), Files.size(file), content);
        }
      }
    }
  }

  private List<Path> find(Glob glob) throws IOException {
    Path start = Folders.resolve(folder, glob.fixedPart());
    if (!Files.exists(start, NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files =
        Files.find(
            start,
            Integer.MAX_VALUE,
            (file, attributes) -> !attributes.isDirectory() && glob.matches(relative(file)))) {
      return files.toList();
    }
  }

  private String relative(Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }
}
