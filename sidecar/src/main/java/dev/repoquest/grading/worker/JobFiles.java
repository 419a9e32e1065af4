package dev.repoquest.grading.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Folders;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.TempFolder;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.grading.CodeUnderTest;
import dev.repoquest.grading.sandbox.Sandbox;
import dev.repoquest.grading.sandbox.SandboxSession;
import dev.repoquest.grading.sandbox.TarFiles;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Puts together the files of one job, from its quest's commits and its own. */
final class JobFiles implements AutoCloseable {
  private final Lifetime lifetime = new Lifetime();
  private final Edition edition;
  private final TempFolder temp;
  private final Trees trees;

  JobFiles(Edition edition, Path scratchParent) throws IOException {
    this.edition = edition;
    this.temp = lifetime.add(TempFolder.in(scratchParent));
    this.trees =
        lifetime.add(
            Trees.of(lifetime.add(Repositories.bare(temp.resolve("git"), edition.repository()))));
  }

  /** Takes in a learner's code, as the sidecar has packed it. */
  ObjectId receive(byte[] pack, String tree) throws IOException {
    trees
        .inserter()
        .newPackParser(new ByteArrayInputStream(pack))
        .parse(NullProgressMonitor.INSTANCE);
    return ObjectId.fromString(tree);
  }

  /** The reference solution, taken as a learner's code would be. */
  ObjectId reference(Chapter chapter) throws IOException {
    ObjectId solution = ObjectId.fromString(chapter.commits().solution());
    return CodeUnderTest.of(trees, edition.quest().rules(), chapter, solution).tree();
  }

  ObjectId withHidden(ObjectId tree, Chapter chapter) throws IOException {
    return edition.testFiles(chapter.label()).layHiddenOver(tree, trees);
  }

  /**
   * Gives a sandbox a tree to work in, with links to all that preparing has left and the starter
   * code lacks.
   */
  void copyInto(SandboxSession session, ObjectId tree, Chapter chapter, @Nullable Path prepared)
      throws IOException {
    if (prepared == null) {
      unpack(session, Map.of("work", tree));
      return;
    }
    ObjectId scaffold = ObjectId.fromString(chapter.commits().scaffold());
    List<FileChange> inWork = new ArrayList<>();
    for (FileChange link : linksInto(prepared, "work")) {
      if (trees.entry(scaffold, link.path()) == null) {
        inWork.add(link);
      }
    }
    unpack(
        session,
        Map.of(
            "work",
            trees.apply(tree, inWork),
            "home",
            trees.apply(trees.empty(), linksInto(prepared, "home"))));
  }

  @Override
  public void close() {
    lifetime.close();
  }

  private List<FileChange> linksInto(Path prepared, String folder) throws IOException {
    List<FileChange> links = new ArrayList<>();
    Path parent = prepared.resolve(folder);
    for (Path child : Files.isSymbolicLink(parent) ? List.<Path>of() : Folders.list(parent)) {
      String name = Folders.name(child);
      String target = Sandbox.PREPARED + "/" + folder + "/" + name;
      if (Repositories.isFileName(name)) {
        links.add(
            new FileChange(name, null, trees.insert(FileMode.SYMLINK, target.getBytes(UTF_8))));
      }
    }
    return links;
  }

  private void unpack(SandboxSession session, Map<String, ObjectId> folders) throws IOException {
    Path tar = temp.resolve("files.tar");
    TarFiles.write(trees, folders, tar);
    session.unpack(tar);
  }
}
