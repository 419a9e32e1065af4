package dev.repoquest.grading;

import dev.repoquest.git.FileChange;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Glob;
import dev.repoquest.quest.Quest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.io.output.ThresholdingOutputStream;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.storage.pack.PackConfig;
import org.jspecify.annotations.Nullable;

/**
 * The files that a chapter's tests run on, made from a learner's commit and the quest's own.
 *
 * @param scaffold the chapter's starter code, which every grader has from the quest's bundle
 */
public record CodeUnderTest(ObjectId tree, ObjectId scaffold) {
  /** The most that a learner's changes may come to, compressed. */
  public static final int MAX_BYTES = 8 << 20;

  /**
   * Takes the learner's version of each path that is editable and not protected. A file that is too
   * large for RepoQuest to have fetched is left out, and so are a submodule and a report that the
   * learner has committed.
   */
  public static CodeUnderTest of(Trees trees, Quest.Rules rules, Chapter chapter, ObjectId commit)
      throws IOException {
    ObjectId scaffold = trees.treeOf(ObjectId.fromString(chapter.commits().scaffold()));
    ObjectId solution = ObjectId.fromString(chapter.commits().solution());
    Predicate<String> editable = rules.tests().editablePaths();
    Optional<Glob> reports = rules.tests().reportFiles();
    List<FileChange> taken = new ArrayList<>();
    for (FileChange change : trees.changes(scaffold, commit)) {
      String path = change.path();
      boolean allowed =
          editable.test(path)
              && Repositories.isFileName(path)
              && !(change.before() == null
                  && reports.filter(glob -> glob.matches(path)).isPresent())
              && (!rules.isProtected(path)
                  || Objects.equals(change.after(), trees.file(solution, path)));
      if (allowed) {
        taken.add(
            canBeRead(change.after(), trees)
                ? change
                : new FileChange(path, change.before(), null));
      }
    }
    return new CodeUnderTest(trees.apply(scaffold, taken), scaffold);
  }

  /** A git pack of all that the starter code lacks; empty if that is more than the limit. */
  public Optional<byte[]> pack(Trees trees) throws IOException {
    PackConfig config = new PackConfig();
    config.setDeltaCompress(false);
    config.setReuseDeltas(false);
    ByteArrayOutputStream pack = new ByteArrayOutputStream();
    ThresholdingOutputStream limited =
        new ThresholdingOutputStream(
            MAX_BYTES,
            unused -> {
              throw new TooLarge();
            },
            unused -> pack);
    try (PackWriter writer = new PackWriter(config, trees.reader())) {
      writer.preparePack(NullProgressMonitor.INSTANCE, Set.of(tree), Set.of(scaffold));
      writer.writePack(NullProgressMonitor.INSTANCE, NullProgressMonitor.INSTANCE, limited);
      return Optional.of(pack.toByteArray());
    } catch (TooLarge e) {
      return Optional.empty();
    }
  }

  private static boolean canBeRead(@Nullable TreeEntry entry, Trees trees) throws IOException {
    return entry != null
        && !entry.mode().equals(FileMode.GITLINK)
        && trees.reader().has(entry.id());
  }

  private static final class TooLarge extends IOException {}
}
