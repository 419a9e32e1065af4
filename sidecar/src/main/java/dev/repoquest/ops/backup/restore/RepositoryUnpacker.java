package dev.repoquest.ops.backup.restore;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.base.Urls;
import dev.repoquest.git.Repositories;
import dev.repoquest.ops.backup.Artefact;
import dev.repoquest.ops.backup.BackupArchive;
import dev.repoquest.ops.backup.BackupItem;
import dev.repoquest.ops.backup.BackupManifest;
import dev.repoquest.ops.backup.Refs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Repository;

/** Makes git repositories out of a backup's packs. */
public record RepositoryUnpacker(BackupArchive archive) {
  /**
   * Writes each repository as {@code <source>/<owner>/<name>.git}, with its issues in a JSON file
   * beside it, and says what could not be.
   */
  public List<String> all(BackupManifest manifest, Path folder) throws IOException {
    Folders.requireEmpty(folder);
    Folders.createPrivately(folder);
    List<String> failures = new ArrayList<>();
    for (BackupItem item : manifest.items()) {
      String path = Urls.segment(item.source()) + "/" + item.name();
      try {
        Path content =
            Folders.resolve(
                folder, path + (item.kind() == BackupItem.Kind.DATABASE ? ".db" : ".json"));
        Folders.createParent(content);
        if (item.kind() == BackupItem.Kind.REPOSITORY) {
          unpack(item, Folders.resolve(folder, path + ".git")).close();
        }
        archive.fetch(item.content(), content);
      } catch (IOException e) {
        failures.add(item.name() + " could not be restored: " + e.getMessage());
      }
    }
    return failures;
  }

  /** A bare repository, for the caller to close. */
  Repository unpack(BackupItem item, Path folder) throws IOException {
    Refs refs = Json.MAPPER.readValue(archive.read(item.refs()), Refs.class);
    Repository repository = Repositories.bare(folder);
    try (ObjectInserter inserter = repository.newObjectInserter()) {
      for (Artefact pack : item.packs()) {
        try (InputStream content =
            Files.newInputStream(
                archive.fetch(pack, folder.resolve("incoming")),
                StandardOpenOption.DELETE_ON_CLOSE)) {
          inserter.newPackParser(content).parse(NullProgressMonitor.INSTANCE);
        }
      }
      Files.writeString(
          folder.resolve(Constants.PACKED_REFS),
          refs.ids().entrySet().stream()
              .map(ref -> ref.getValue() + " " + ref.getKey() + "\n")
              .collect(joining()));
      if (!refs.head().isEmpty()) {
        Files.writeString(folder.resolve(Constants.HEAD), "ref: " + refs.head() + "\n");
      }
      return repository;
    } catch (IOException e) {
      repository.close();
      Folders.delete(folder);
      throw e;
    }
  }

  JsonNode json(BackupItem item) throws IOException {
    return Json.MAPPER.readTree(archive.read(item.content()));
  }
}
