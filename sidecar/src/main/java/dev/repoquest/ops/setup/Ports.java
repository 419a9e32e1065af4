package dev.repoquest.ops.setup;

import dev.repoquest.base.Failure;
import dev.repoquest.server.config.Setting;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Set;

/** Finds a busy port before anything has been started. */
public final class Ports {
  private Ports() {}

  public static void requireFree(Settings settings, Setting... ports) {
    Set<Integer> taken = new HashSet<>();
    for (Setting port : ports) {
      int number = settings.port(port);
      String cure = " Stop what is using it, or set " + port.variable() + " to another.";
      if (!taken.add(number)) {
        throw Failure.conflict(
            "Port " + number + " is set twice. Set " + port.variable() + " to another.");
      }
      try (ServerSocket socket = new ServerSocket()) {
        socket.bind(new InetSocketAddress(settings.bind(), number));
      } catch (IOException e) {
        boolean busy = String.valueOf(e.getMessage()).contains("in use");
        throw Failure.conflict(
            busy
                ? "Port " + number + " is in use." + cure
                : "Cannot listen on "
                    + settings.bind()
                    + ":"
                    + number
                    + " ("
                    + e.getMessage()
                    + "). Check RQ_BIND and "
                    + port.variable()
                    + ".");
      }
    }
  }
}
