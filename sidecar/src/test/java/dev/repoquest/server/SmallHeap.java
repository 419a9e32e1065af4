package dev.repoquest.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.Overlap;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.Forgejo;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A world whose sidecar is the packaged jar, in the 256 MB that the manual promises. */
final class SmallHeap implements AutoCloseable {
  final World world;
  private final Daemon sidecar;

  SmallHeap(Forgejo kind) throws IOException {
    world = kind.newWorld(Map.of("RQ_TIMEOUT_SECONDS", "120"));
    world.stopSidecar();
    sidecar =
        new Daemon(
                Program.CHECKOUT,
                world.environment(),
                Program.JAVA,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-jar",
                Program.JAR.toString(),
                "serve")
            .awaitOutput("is ready");
  }

  String log() throws IOException {
    return sidecar.output();
  }

  /** Makes many requests at once. */
  static List<Http.Reply> together(int count, Overlap.Call<Http.Reply> request) throws IOException {
    List<Overlap<Http.Reply>> calls =
        Stream.generate(() -> Overlap.start(request)).limit(count).toList();
    List<Http.Reply> replies = new ArrayList<>();
    for (Overlap<Http.Reply> call : calls) {
      replies.add(call.get());
    }
    return replies;
  }

  /** Fails if the heap ever ran out. */
  @Override
  public void close() throws IOException {
    try (world;
        sidecar) {
      assertThat(log()).doesNotContain("OutOfMemory");
    }
  }
}
