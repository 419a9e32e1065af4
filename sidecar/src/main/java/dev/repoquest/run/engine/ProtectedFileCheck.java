package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Notes which of the quest's protected files a chapter's branch has changed. */
record ProtectedFileCheck(ReconcileContext visit) {
  /** Adding a file is no change, and neither is taking the reference solution's form of one. */
  void inspect() throws IOException {
    List<String> guarded = visit.quest().rules().protectedPaths();
    if (guarded.isEmpty() || !visit.graph().has(visit.head())) {
      return;
    }
    Chapter.Commits commits = visit.chapter().commits();
    Map<String, TreeEntry> theirs = visit.trees().files(visit.head());
    Map<String, TreeEntry> solved = visit.trees().files(CommitGraph.id(commits.solution()));
    List<String> changed =
        visit.trees().files(CommitGraph.id(commits.scaffold())).entrySet().stream()
            .filter(file -> !file.getValue().equals(theirs.get(file.getKey())))
            .map(Map.Entry::getKey)
            .filter(path -> !Objects.equals(solved.get(path), theirs.get(path)))
            .filter(path -> guarded.stream().anyMatch(root -> isUnder(path, root)))
            .toList();
    ChapterRun.Work work = visit.stage().work();
    visit.save(visit.stage().with(new ChapterRun.Work(work.steps(), work.answers(), changed)));
  }

  private static boolean isUnder(String path, String root) {
    String plain = root.replaceFirst("^\\.?/", "").replaceFirst("/+$", "");
    return path.equals(plain) || path.startsWith(plain + "/");
  }
}
