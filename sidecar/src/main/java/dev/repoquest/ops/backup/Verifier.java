package dev.repoquest.ops.backup;

import dev.repoquest.base.Chores;
import dev.repoquest.base.Overlap;
import dev.repoquest.base.Scratch;
import dev.repoquest.ops.backup.sink.Sink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a backup again, from every sink. */
public final class Verifier {
  /** Something that is wrong in one sink. */
  public record Finding(
      String sink, String file, String belongsTo, String fault, boolean repaired) {
    @Override
    public String toString() {
      return sink
          + ": "
          + file
          + " ("
          + belongsTo
          + ") is "
          + fault
          + (repaired ? ", and has been repaired" : "");
    }
  }

  /** All that was found. */
  public record Verdict(String runId, String root, int artefacts, List<Finding> findings) {
    public boolean sound() {
      return findings.stream().allMatch(Finding::repaired);
    }
  }

  private final Archive archive;
  private final boolean repair;
  private final List<Finding> findings = new ArrayList<>();

  private Verifier(Archive archive, boolean repair) {
    this.archive = archive;
    this.repair = repair;
  }

  /**
   * With no id, the newest. The state database, where there is one, is the best witness of a root.
   */
  public static Verdict verify(Config config, @Nullable String runId, boolean repair)
      throws IOException {
    Archive archive = new Archive(config.sinks());
    String id = archive.choose(runId);
    Optional<Manifest> recorded = Optional.empty();
    if (Files.exists(config.state())) {
      try (State state = new State(config.state())) {
        recorded = state.manifest(id);
      }
    }
    Manifest manifest = recorded.orElseGet(() -> archive.manifest(id));
    Verifier verifier = new Verifier(archive, repair);
    for (Sink sink : config.sinks()) {
      verifier.check(manifest, sink, config.temp());
    }
    return new Verdict(id, manifest.root(), manifest.artefacts().size(), verifier.findings);
  }

  private void check(Manifest manifest, Sink sink, Path temp) {
    Set<Artefact> seen = new HashSet<>();
    for (Item item : manifest.items()) {
      for (Artefact artefact : item.artefacts()) {
        if (seen.add(artefact)) {
          inspect(
              sink,
              artefact.key(),
              item.name(),
              () -> artefact.isSoundIn(sink, OutputStream.nullOutputStream()),
              () -> {
                try (Scratch scratch = Scratch.in(temp)) {
                  sink.put(artefact.key(), archive.fetch(artefact, scratch.resolve("copy")));
                }
              });
        }
      }
    }
    String key = Manifest.key(manifest.runId());
    inspect(
        sink,
        key,
        "the manifest",
        () -> Manifest.read(sink.read(key), manifest.runId()).equals(Optional.of(manifest)),
        () -> sink.put(key, manifest.bytes()));
  }

  private void inspect(
      Sink sink, String key, String owner, Overlap.Call<Boolean> isSound, Chores.Job mend) {
    String fault = fault(isSound);
    if (!fault.isEmpty()) {
      boolean repaired =
          repair
              && fault(
                      () -> {
                        mend.run();
                        return isSound.call();
                      })
                  .isEmpty();
      findings.add(new Finding(sink.id(), key, owner, fault, repaired));
    }
  }

  private static String fault(Overlap.Call<Boolean> isSound) {
    try {
      return isSound.call() ? "" : "damaged";
    } catch (NoSuchFileException e) {
      return "missing";
    } catch (IOException e) {
      return "unreadable: " + Backup.reason(e);
    }
  }
}
