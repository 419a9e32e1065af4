package dev.repoquest.ops.backup;

import dev.repoquest.base.Json;
import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.Changes;
import dev.repoquest.ops.backup.sink.Retries;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Saves the repositories of one source, fetching only what has changed.
 *
 * @param clock when the backup began, on Forgejo's clock
 * @param issueChanges as {@link ForgejoExporter#issueChanges} gives them
 */
record RepositorySaver(
    BackupSource source,
    Retries retries,
    SinkWriter writer,
    Instant clock,
    Map<Long, Instant> issueChanges) {
  /**
   * For so long details are read again only on a sign of change. An edited comment or a new
   * collaborator leaves no sign, so a daily backup always reads them.
   */
  static final Duration TRUSTED = Duration.ofHours(20);

  /** After so many packs of changes, the whole history is saved afresh. */
  private static final int MAX_PACKS = 100;

  BackupItem save(ListedRepository repository, @Nullable BackupItem before) throws IOException {
    BackupItem earlier = before != null && writer.keep(before.artefacts()) ? before : null;
    String name = repository.fullName();
    String stamp = Artefact.of(Json.MAPPER.writeValueAsBytes(repository.json())).hash();
    BackupItem current =
        earlier != null && isCurrent(earlier, stamp, repository.id()) ? earlier : null;
    // Details come first, so that every branch which they name is in the history.
    List<Artefact> artefacts = new ArrayList<>();
    artefacts.add(
        current != null
            ? current.content()
            : writer.store(new ForgejoExporter(source.api(), retries).details(repository)));
    artefacts.addAll(
        retries.of(
            () ->
                history(
                    new UploadPack(source.url() + "/" + Urls.path(name) + ".git", source.token()),
                    earlier)));
    return new BackupItem(
        BackupItem.Kind.REPOSITORY,
        source.id(),
        name,
        repository.identity(),
        stamp,
        current != null ? current.readAt() : clock.toEpochMilli(),
        artefacts);
  }

  /** Whether the saved details are recent, and nothing suggests that they have changed. */
  private boolean isCurrent(BackupItem earlier, String stamp, long id) {
    Instant readAt = Instant.ofEpochMilli(earlier.readAt());
    return earlier.stamp().equals(stamp)
        && readAt.plus(TRUSTED).isAfter(clock)
        && issueChanges.getOrDefault(id, Instant.EPOCH).isBefore(readAt.minus(Changes.OVERLAP));
  }

  /** The refs, then the packs. */
  private List<Artefact> history(UploadPack git, @Nullable BackupItem earlier) throws IOException {
    Refs refs = git.refs();
    List<Artefact> artefacts =
        new ArrayList<>(List.of(writer.store(Json.MAPPER.writeValueAsBytes(refs))));
    Set<String> wants = new TreeSet<>(refs.ids().values());
    Set<String> haves = new TreeSet<>();
    if (earlier != null && earlier.refs().equals(artefacts.get(0))) {
      artefacts.addAll(earlier.packs());
      return artefacts;
    }
    if (earlier != null && earlier.packs().size() < MAX_PACKS) {
      haves.addAll(
          Json.MAPPER.readValue(writer.archive().read(earlier.refs()), Refs.class).ids().values());
      artefacts.addAll(earlier.packs());
    }
    wants.removeAll(haves);
    if (!wants.isEmpty()) {
      artefacts.add(writer.store(git.fetch(wants, haves, writer.newFile())));
    }
    return artefacts;
  }
}
