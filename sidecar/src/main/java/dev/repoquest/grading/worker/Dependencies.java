package dev.repoquest.grading.worker;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Messages;
import dev.repoquest.grading.CommandRunner;
import dev.repoquest.grading.Problem;
import dev.repoquest.grading.TestReport;
import dev.repoquest.grading.TestRun;
import dev.repoquest.grading.sandbox.Limits;
import dev.repoquest.grading.sandbox.Sandbox;
import dev.repoquest.grading.sandbox.SandboxRequest;
import dev.repoquest.grading.sandbox.SandboxSession;
import dev.repoquest.grading.sandbox.TarFiles;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a quest's {@code prepare} once for each edition, on each chapter's reference solution, and
 * keeps what that leaves in its home folder and in the usual folders for dependencies. The rest is
 * thrown away, since it would hold the solutions.
 */
final class Dependencies {
  private static final List<String> KEPT_FOLDERS = List.of("node_modules", ".venv", "vendor");
  private static final Duration DOWNLOAD_TIME = Duration.ofMinutes(20);
  private static final int DOWNLOAD_MEBIBYTES = 2_048;

  /** {@code prepare} has failed. */
  static final class Failed extends IOException {
    private final transient TestReport report;

    private Failed(Problem problem, String output) {
      super(problem.sentence(Messages.builtIn()));
      this.report = TestReport.of(problem, TestRun.shorten(output));
    }

    TestReport report() {
      return report;
    }
  }

  private final Sandbox sandbox;
  private final GraderSettings settings;
  private final FolderCache cache;

  /** So that each of a quest's chapters does not try again what has only just failed. */
  private final Cache<String, Failed> failures =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(30)).maximumSize(100).build();

  Dependencies(Sandbox sandbox, GraderSettings settings, FolderCache cache) {
    this.sandbox = sandbox;
    this.settings = settings;
    this.cache = cache;
  }

  /** The folder with an edition's dependencies, as {@code home/} and {@code work/}. */
  Path of(Edition edition, JobFiles files, String image, boolean published) throws IOException {
    boolean network = published && settings.prepareHasNetwork();
    Limits limits = settings.limitsFor(edition.quest().rules().tests());
    SandboxRequest request =
        new SandboxRequest(network ? forDownloads(limits) : limits, image, null, network);
    String key = List.of(edition.id(), sandbox.description(), image, network).toString();
    return cache.get(
        key,
        scratch -> {
          Failed recent = failures.getIfPresent(key);
          if (recent != null) {
            throw recent;
          }
          try {
            return prepare(edition.quest(), files, request, scratch);
          } catch (Failed failed) {
            failures.put(key, failed);
            throw failed;
          }
        });
  }

  /** A container counts its files as memory too. */
  private static Limits forDownloads(Limits usual) {
    return new Limits(
        DOWNLOAD_TIME,
        usual.memoryMebibytes() + DOWNLOAD_MEBIBYTES,
        DOWNLOAD_MEBIBYTES,
        usual.processes());
  }

  private Path prepare(Quest quest, JobFiles files, SandboxRequest request, TempFolder scratch)
      throws IOException {
    Path tar = scratch.resolve("prepared.tar");
    long maxBytes = request.limits().diskBytes();
    try (SandboxSession session = SandboxSession.start(sandbox, request);
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(tar))) {
      for (Chapter chapter : quest.chapters()) {
        files.copyInto(session, files.withHidden(files.reference(chapter), chapter), chapter, null);
        requireSuccess(session.run(quest.rules().tests().prepare(), ""), request);
        requireSuccess(session.run(clearWorkFolder(), ""), request);
      }
      if (!session.pack("/tmp", List.of("home", "work", "-prune"), out, maxBytes * 2)) {
        throw new Failed(Problem.of(Problem.Kind.DISK, request.limits().diskMebibytes()), "");
      }
    }
    TarFiles.extract(tar, scratch.resolve("prepared"), maxBytes);
    return scratch.resolve("prepared");
  }

  private static List<String> clearWorkFolder() {
    List<String> command =
        new ArrayList<>(List.of("find", ".", "-mindepth", "1", "-maxdepth", "1"));
    KEPT_FOLDERS.forEach(name -> command.addAll(List.of("!", "-name", name)));
    command.addAll(List.of("-exec", "rm", "-rf", "{}", "+"));
    return command;
  }

  private static void requireSuccess(CommandRunner.Result result, SandboxRequest request)
      throws Failed {
    if (result.limit() != null || result.exitCode() != 0) {
      Problem.Kind kind =
          request.network() ? Problem.Kind.PREPARE_FAILED : Problem.Kind.PREPARE_FAILED_OFFLINE;
      String limit = result.limit() == null ? "" : result.limit().sentence(Messages.builtIn());
      throw new Failed(new Problem(kind, ""), result.output().transcript() + limit);
    }
  }
}
