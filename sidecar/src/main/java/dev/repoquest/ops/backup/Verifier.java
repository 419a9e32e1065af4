package dev.repoquest.ops.backup;

import dev.repoquest.base.TempFolder;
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
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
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

  private final BackupArchive archive;
  private final boolean repair;
  private final List<Finding> findings = new ArrayList<>();

  private Verifier(BackupArchive archive, boolean repair) {
    this.archive = archive;
    this.repair = repair;
  }

  /**
   * With no id, the newest. A manifest's root hash is compared with the state database's, where
   * there is one.
   */
  public static Verdict verify(BackupConfig config, @Nullable String runId, boolean repair)
      throws IOException {
    BackupArchive archive = new BackupArchive(config.sinks());
    String id = archive.choose(runId);
    Optional<BackupManifest> recorded = Optional.empty();
    if (Files.exists(config.state())) {
      try (BackupState state = new BackupState(config.state())) {
        recorded = state.manifest(id);
      }
    }
    BackupManifest manifest = recorded.orElseGet(() -> archive.manifest(id));
    Verifier verifier = new Verifier(archive, repair);
    for (Sink sink : config.sinks()) {
      verifier.check(manifest, sink, config.temp());
    }
    return new Verdict(id, manifest.root(), manifest.artefacts().size(), verifier.findings);
  }

  private void check(BackupManifest manifest, Sink sink, Path temp) {
    Set<Artefact> seen = new HashSet<>();
    for (BackupItem item : manifest.items()) {
      for (Artefact artefact : item.artefacts()) {
        if (seen.add(artefact)) {
          inspect(
              sink,
              artefact.key(),
              item.name(),
              () -> artefact.isSoundIn(sink, OutputStream.nullOutputStream()),
              () -> {
                try (TempFolder folder = TempFolder.in(temp)) {
                  sink.put(artefact.key(), archive.fetch(artefact, folder.resolve("copy")));
                }
              });
        }
      }
    }
    String key = BackupManifest.key(manifest.runId());
    inspect(
        sink,
        key,
        "the manifest",
        () -> BackupManifest.read(sink.read(key), manifest.runId()).equals(Optional.of(manifest)),
        () -> sink.put(key, manifest.bytes()));
  }

  private void inspect(
      Sink sink, String key, String owner, IOSupplier<Boolean> isSound, IORunnable mend) {
    String fault = fault(isSound);
    if (!fault.isEmpty()) {
      boolean repaired =
          repair
              && fault(
                      () -> {
                        mend.run();
                        return isSound.get();
                      })
                  .isEmpty();
      findings.add(new Finding(sink.id(), key, owner, fault, repaired));
    }
  }

  private static String fault(IOSupplier<Boolean> isSound) {
    try {
      return isSound.get() ? "" : "damaged";
    } catch (NoSuchFileException e) {
      return "missing";
    } catch (IOException e) {
      return "unreadable: " + Backup.reason(e);
    }
  }
}
