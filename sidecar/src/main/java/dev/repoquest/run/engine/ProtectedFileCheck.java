package dev.repoquest.run.engine;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds which of a quest's protected files a chapter's branch has changed. */
record ProtectedFileCheck(Trees trees, Quest quest) {
  /** Adding a file is no change, and neither is taking the reference solution's form of one. */
  List<String> changedIn(ChapterRun chapterRun) throws IOException {
    if (quest.rules().protectedPaths().isEmpty()) {
      return chapterRun.work().changedProtected();
    }
    Chapter.Commits commits = quest.chapter(chapterRun.label()).commits();
    Map<String, TreeEntry> learners = trees.files(chapterRun.branch().headId());
    Map<String, TreeEntry> solved = trees.files(CommitGraph.id(commits.solution()));
    return trees.files(CommitGraph.id(commits.scaffold())).entrySet().stream()
        .filter(file -> !file.getValue().equals(learners.get(file.getKey())))
        .map(Map.Entry::getKey)
        .filter(path -> !Objects.equals(solved.get(path), learners.get(path)))
        .filter(quest.rules()::isProtected)
        .toList();
  }
}
