package dev.repoquest.quest;

import dev.repoquest.base.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One version of a quest, unpacked on disk.
 *
 * @param id the SHA-256 of its bundle
 */
public record Edition(String id, Quest quest, Path folder) {
  /** The bare repository that holds the quest's commits, all of them in packs. */
  public Path repository() {
    return folder.resolve("git");
  }

  public Path assets() {
    return folder.resolve("assets");
  }

  public TestFiles testFiles(String label) {
    return testFilesIn(folder, quest, label);
  }

  /**
   * Within a bundle, a chapter's folder is named by its position, since a label may have slashes.
   */
  public static TestFiles testFilesIn(Path bundleFolder, Quest quest, String label) {
    return new TestFiles(bundleFolder.resolve("tests/" + quest.indexOf(label)));
  }

  /** The file at a slash-separated path below {@code assets/}. */
  public Optional<Path> asset(String path) {
    return Optional.of(path)
        .filter(Folders::staysInside)
        .map(inside -> Folders.resolve(assets(), inside))
        .filter(Files::isRegularFile);
  }
}
