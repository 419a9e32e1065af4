package dev.repoquest.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is deleted on closing. */
public record TempFolder(Path folder) implements AutoCloseable {
  public static TempFolder create() throws IOException {
    return new TempFolder(Files.createTempDirectory("repo-quest-"));
  }

  /** One on the same file system as {@code parent}, so that results can be moved there. */
  public static TempFolder in(Path parent) throws IOException {
    return new TempFolder(Files.createTempDirectory(Files.createDirectories(parent), ".scratch-"));
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() throws IOException {
    Folders.delete(folder);
  }
}
