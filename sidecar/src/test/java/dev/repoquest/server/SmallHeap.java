package dev.repoquest.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.testing.Daemon;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;

/** A world whose sidecar is the packaged jar, in the 256 MB that the manual promises. */
final class SmallHeap implements AutoCloseable {
  final World world;
  private final Daemon sidecar;

  SmallHeap(ForgejoKind kind) throws IOException {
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
  static List<Http.Reply> together(int count, IOSupplier<Http.Reply> request) throws IOException {
    List<AsyncCall<Http.Reply>> calls =
        Stream.generate(() -> AsyncCall.start(request)).limit(count).toList();
    List<Http.Reply> replies = new ArrayList<>();
    for (AsyncCall<Http.Reply> call : calls) {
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
