package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.FileChange;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.course.Assistance;
import java.io.IOException;
import java.time.Clock;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Notes the hints and the reference code that a learner is given. Code is noted before it is
 * pushed, so no crash can hand it over unnoted.
 */
record AssistanceRecorder(ClaimedRun claimed, Clock clock) {
  void recordHint() {
    add(
        new Assistance(
            claimed.current().label(),
            Assistance.Kind.HINT,
            claimed.current().hintCount(),
            clock.millis()));
  }

  /**
   * Notes that some files are handed over as the quest has them in a chapter. A file holds the work
   * of every earlier chapter whose solution changed it.
   */
  void recordFiles(Assistance.Kind kind, Set<String> paths, Chapter from, Trees trees)
      throws IOException {
    if (paths.isEmpty() || claimed.workLog().isEmpty()) {
      return;
    }
    Quest quest = claimed.quest();
    for (Chapter chapter : quest.chapters().subList(0, quest.indexOf(from.label()))) {
      if (showsWorkOf(chapter, paths, CommitGraph.id(from.commits().scaffold()), trees)) {
        add(new Assistance(chapter.label(), kind, 0, clock.millis()));
      }
    }
  }

  void recordSolution(Chapter chapter, Trees trees) throws IOException {
    add(new Assistance(chapter.label(), Assistance.Kind.SOLUTION, 0, clock.millis()));
    recordFiles(
        Assistance.Kind.SOLUTION,
        changedPaths(chapter.commits().scaffold(), chapter.commits().solution(), trees),
        chapter,
        trees);
  }

  /**
   * Notes what the run itself tells, for one that is older than the log or was read back from its
   * repository.
   */
  void recordFromRun() {
    for (ChapterRun chapterRun : claimed.run().chapters()) {
      OfferedPull solution = chapterRun.solution();
      if (solution != null) {
        add(new Assistance(chapterRun.label(), Assistance.Kind.SOLUTION, 0, solution.madeAt()));
      }
      if (chapterRun.phase() == ChapterRun.Phase.SKIPPED) {
        add(
            new Assistance(
                chapterRun.label(), Assistance.Kind.SKIP, 0, chapterRun.progress().endedAt()));
      }
    }
  }

  static Set<String> changedPaths(String from, String to, Trees trees) throws IOException {
    return trees.changes(CommitGraph.id(from), CommitGraph.id(to)).stream()
        .map(FileChange::path)
        .collect(toSet());
  }

  /** The code of a file that the quest has since removed may have moved into any other. */
  private static boolean showsWorkOf(
      Chapter chapter, Set<String> paths, ObjectId snapshot, Trees trees) throws IOException {
    Chapter.Commits commits = chapter.commits();
    for (FileChange change :
        trees.changes(CommitGraph.id(commits.scaffold()), CommitGraph.id(commits.solution()))) {
      if (paths.contains(change.path())
          || (change.after() != null && trees.file(snapshot, change.path()) == null)) {
        return true;
      }
    }
    return false;
  }

  private void add(Assistance assistance) {
    claimed.workLog().ifPresent(log -> log.add(claimed.run(), assistance));
  }
}
