package dev.repoquest.server;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Gathers what is wrong with the sidecar's background work, in sentences that anybody may read. */
public final class Health {
  /** What {@code /healthz} answers. */
  public record Report(String status, List<String> problems) {}

  private final List<Supplier<List<String>>> sources = new CopyOnWriteArrayList<>();

  void watch(Supplier<List<String>> problems) {
    sources.add(problems);
  }

  List<String> problems() {
    return sources.stream().flatMap(source -> source.get().stream()).toList();
  }
}
