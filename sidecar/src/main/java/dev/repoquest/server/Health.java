package dev.repoquest.server;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Gathers what is wrong with the sidecar's background work, in sentences that anybody may read. */
final class Health {
  private final List<Supplier<List<String>>> sources = new CopyOnWriteArrayList<>();

  void watch(Supplier<List<String>> problems) {
    sources.add(problems);
  }

  List<String> problems() {
    return sources.stream().flatMap(source -> source.get().stream()).toList();
  }
}
