package dev.repoquest.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** Commits made from maps of paths to text, in memory. */
final class Sandbox {
  final Trees trees = Trees.of(new InMemoryRepository(new DfsRepositoryDescription("sandbox")));
  final CommitGraph graph = new CommitGraph(trees);
  final CommitCopier copier = new CommitCopier(trees, Instant.EPOCH, UnaryOperator.identity());

  /** Where one path is the folder of another, the later in order wins. */
  ObjectId commit(Map<String, String> files, ObjectId... parents) throws IOException {
    ObjectId tree = trees.empty();
    for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
      FileMode mode =
          file.getValue().startsWith("#!") ? FileMode.EXECUTABLE_FILE : FileMode.REGULAR_FILE;
      tree =
          trees.apply(
              tree,
              List.of(
                  new FileChange(
                      file.getKey(), null, trees.insert(mode, file.getValue().getBytes(UTF_8)))));
    }
    return graph.commit(
        tree, "Commit " + files.keySet(), CommitGraph.repoQuest(Instant.EPOCH), List.of(parents));
  }

  Map<String, String> files(ObjectId commit) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Map.Entry<String, TreeEntry> file : trees.files(commit).entrySet()) {
      files.put(file.getKey(), new String(trees.text(file.getValue()).orElseThrow(), UTF_8));
    }
    return files;
  }
}
