package dev.repoquest.quest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.testing.Clone;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** A bundle that is put together from commits, for quests too large to write out as snapshots. */
public final class RawBundle implements AutoCloseable {
  private final Path folder;
  private final Repository git;
  private final Trees trees;
  private final Map<String, ObjectId> branches = new HashMap<>();
  private final ObjectNode index = Json.MAPPER.createObjectNode();
  private ObjectId tree;
  private List<ObjectId> parents = List.of();

  public RawBundle(Path folder, String name) throws IOException {
    this.folder = folder;
    git = Repositories.bare(folder.resolve("git"));
    trees = new Trees(Repositories.packInserter(git));
    tree = trees.empty();
    Stream.of("title", "author", "description", "generatedRepoName")
        .forEach(key -> index.put(key, name));
    commit(Map.of("README.md", name.getBytes(UTF_8)));
    branches.put("main", parents.get(0));
  }

  public RawBundle commit(Map<String, byte[]> files) throws IOException {
    List<FileChange> changes = new ArrayList<>();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      changes.add(
          new FileChange(
              file.getKey(), null, trees.insert(FileMode.REGULAR_FILE, file.getValue())));
    }
    tree = trees.apply(tree, changes);
    parents =
        List.of(
            new CommitGraph(trees)
                .commit(tree, "Step", CommitGraph.repoQuest(Instant.EPOCH), parents));
    return this;
  }

  /** Begins a chapter, whose scaffold is all that has been committed since the last one. */
  public RawBundle scaffold(String label, String task, int comments) {
    branches.put(label, parents.get(0));
    ObjectNode chapter =
        index
            .withArray("tasks")
            .addObject()
            .put("taskId", label)
            .put("scaffolding", label)
            .put("referenceSolution", label + "-solution");
    ArrayNode remarks =
        chapter
            .putObject("issueTemplate")
            .put("title", label)
            .put("body", task)
            .putArray("comments");
    IntStream.range(0, comments)
        .forEach(number -> remarks.addObject().put("body", "Remark " + number));
    return solution(label);
  }

  /** Makes all that has been committed since a chapter's scaffold its solution. */
  public RawBundle solution(String label) {
    branches.put(label + "-solution", parents.get(0));
    return this;
  }

  public RawBundle asset(String name, byte[] content) throws IOException {
    Folders.write(folder.resolve("assets").resolve(name), content);
    return this;
  }

  /** With {@code deltas}, git packs it, as it does the original tool's bundles. */
  public byte[] bytes(boolean deltas) throws IOException {
    trees.flush();
    Repositories.writeBranches(folder.resolve("git"), branches);
    if (deltas) {
      new Clone(folder.resolve("git")).git("repack", "-a", "-d", "-f", "-q");
    }
    Files.writeString(folder.resolve("data.json"), Json.write(index));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Tarball.write(folder, out);
    return out.toByteArray();
  }

  @Override
  public void close() {
    trees.close();
    git.close();
  }
}
