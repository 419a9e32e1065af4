package dev.repoquest.quest;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.repoquest.base.Folders;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Snapshots;
import dev.repoquest.git.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;

/** The folder with a chapter's {@code cases/} and {@code hidden/}, which no learner is given. */
public record TestFiles(Path folder) {
  public Path cases() {
    return folder.resolve("cases");
  }

  public Path hidden() {
    return folder.resolve("hidden");
  }

  /** The file with a case's input. A case that reads nothing need not have one. */
  public Path inputFile(String name) {
    return Folders.resolve(cases(), name + ".in");
  }

  public Path outputFile(String name) {
    return Folders.resolve(cases(), name + ".out");
  }

  public String input(String name) throws IOException {
    return Files.exists(inputFile(name)) ? TextFile.read(inputFile(name)) : "";
  }

  public String expectedOutput(String name) throws IOException {
    return TextFile.read(outputFile(name));
  }

  /** The hidden files, by the path that each has among the learner's. */
  public SortedMap<String, Path> hiddenFiles() throws IOException {
    SortedMap<String, Path> files = new TreeMap<>();
    addFiles(hidden(), "", files);
    return files;
  }

  /** A tree with the hidden files in it, in place of whatever was in their way. */
  public ObjectId layHiddenOver(ObjectId treeish, Trees trees) throws IOException {
    List<FileChange> changes = new ArrayList<>();
    for (Map.Entry<String, Path> file : hiddenFiles().entrySet()) {
      changes.add(
          new FileChange(file.getKey(), null, new Snapshots(trees).insert(file.getValue())));
    }
    return trees.apply(treeish, changes);
  }

  private static void addFiles(Path parent, String prefix, SortedMap<String, Path> files)
      throws IOException {
    for (Path child : Folders.list(parent)) {
      String name = Folders.name(child);
      if (Files.isDirectory(child, NOFOLLOW_LINKS)) {
        addFiles(child, prefix + name + "/", files);
      } else if (!Folders.isLeftByMacOs(name)) {
        files.put(prefix + name, child);
      }
    }
  }
}
