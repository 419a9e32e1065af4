package dev.repoquest.quest.format;

import dev.repoquest.base.Scratch;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Post;
import dev.repoquest.quest.Quest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** A quest read from its directory form and checked, with its commits in some repository. */
public record Compiled(
    QuestFolder folder, Quest quest, History history, SortedMap<String, Path> assets) {
  /**
   * Reads and checks all of a quest. Empty if too much is wrong for that; {@code problems} says
   * what.
   */
  public static Optional<Compiled> read(Path root, Trees trees, Problems problems)
      throws IOException {
    Optional<QuestFolder> read = QuestFolder.read(root, problems);
    if (read.isEmpty()) {
      return Optional.empty();
    }
    QuestFolder folder = read.get();
    folder.reportUnlisted(problems);
    History history = History.build(folder, trees, problems);
    Origins origins = new Origins();
    history.commits().forEach((slot, id) -> origins.noteSnapshot(id, folder.snapshot(slot)));
    Optional<ObjectId> main = history.last(Slot.Part.MAIN, "");
    ObjectId base =
        main.isPresent()
            ? main.get()
            : new Graph(trees).commit(trees.empty(), "missing", History.author(), List.of());

    Manifest manifest = folder.manifest();
    List<Chapter> chapters = chapters(folder, history, base, origins, problems);
    Quest quest =
        new Quest(
            origins.note(manifest.about(), manifest.nameLocation()),
            manifest.rules(),
            base.name(),
            chapters);
    SortedMap<String, Path> assets = Assets.list(folder.assets(), folder.root(), problems);
    new QuestCheck(quest, trees, assets.keySet(), origins, problems).run();
    return Optional.of(new Compiled(folder, quest, history, assets));
  }

  /** Reads and checks a quest whose commits are not needed afterwards. */
  public static Optional<Compiled> check(Path root, Problems problems) throws IOException {
    try (Scratch scratch = Scratch.create();
        Repository repository = Repositories.bare(scratch.folder());
        Trees trees = new Trees(Repositories.packInserter(repository))) {
      return read(root, trees, problems);
    }
  }

  /** Like {@link #read}, but throws if there is any error. */
  public static Compiled require(Path root, Trees trees, Problems problems) throws IOException {
    Optional<Compiled> compiled = read(root, trees, problems);
    problems.throwIfErrors();
    return compiled.orElseThrow();
  }

  private static List<Chapter> chapters(
      QuestFolder folder, History history, ObjectId base, Origins origins, Problems problems)
      throws IOException {
    List<Chapter> chapters = new ArrayList<>();
    boolean legacy = folder.manifest().legacy();
    ObjectId start = base;
    for (Map.Entry<String, Location> listed : folder.manifest().chapters().entrySet()) {
      String label = listed.getKey();
      ObjectId scaffold = history.last(Slot.Part.SCAFFOLD, label).orElse(start);
      ObjectId solution = history.last(Slot.Part.SOLUTION, label).orElse(scaffold);
      ChapterText text = new ChapterText(folder.chapter(label), origins, problems);
      Post issue = text.issue(label, legacy);
      Chapter.Commits commits = new Chapter.Commits(start.name(), scaffold.name(), solution.name());
      chapters.add(
          origins.note(
              new Chapter(
                  label,
                  issue,
                  text.pull(label, issue, legacy),
                  text.hints(),
                  commits,
                  text.activities()),
              listed.getValue()));
      start = solution;
    }
    return chapters;
  }
}
