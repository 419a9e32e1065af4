package dev.repoquest.run.view;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The commands that a learner needs at this moment, beyond any that a step shows. */
public final class WorkCommands {
  private WorkCommands() {}

  /** For a learner on the forge, who begins without a clone. */
  public static List<String> onForge(RunText text) {
    Run run = text.run();
    if (run.current().isEmpty() || !run.unfinished()) {
      return List.of();
    }
    ChapterRun current = run.current().get();
    List<String> commands = new ArrayList<>();
    String url =
        text.quest().forks() ? run.facts().forkUrl().orElse("") : text.links().repository(run);
    boolean stepsClone =
        run.chapters().stream()
            .flatMap(chapterRun -> text.script(chapterRun).stream())
            .flatMap(script -> script.steps().stream())
            .anyMatch(step -> step.goal().contains("git clone"));
    boolean needsClone = !hasClone(text) && !url.isEmpty() && !stepsClone;
    if (needsClone) {
      commands.add("git clone " + Escaping.shell(url + ".git"));
      commands.add(
          "cd "
              + Escaping.shell(StringUtils.substringAfterLast(url, "/").replaceFirst("^-", "./-")));
    }
    if (text.quest().chapter(current.label()).endsWithItsSteps()) {
      return commands;
    }
    if (current.branch().head().equals(current.branch().scaffold())) {
      commands.add(
          (needsClone ? "" : "git fetch && ")
              + "git switch "
              + Escaping.shell(current.branch().name()));
    }
    // A solution or a correction is merged on the forge, where the clone does not see it.
    String pull = current.offers().isEmpty() ? "" : " && git pull --no-rebase --no-edit";
    commands.add(commit(text, current) + pull + " && git push");
    return commands;
  }

  /** For a learner whose repository is {@code folder}. */
  public static List<String> offline(RunText text, String folder) {
    Stream<String> commit =
        text
            .run()
            .current()
            .filter(current -> text.script(current).isEmpty())
            .map(current -> commit(text, current))
            .stream();
    return Stream.concat(Stream.of("cd " + Escaping.shell(folder)), commit).toList();
  }

  /** With a message, so that git opens no editor. */
  private static String commit(RunText text, ChapterRun current) {
    return "git add -A && git commit -m " + Escaping.shell(Escaping.oneLine(text.title(current)));
  }

  /** The coach has reported from one, or commits of the learner's have arrived. */
  private static boolean hasClone(RunText text) {
    RecentHistory history = text.run().recentHistory();
    return history.showsClone()
        || history.commits().stream()
            .anyMatch(
                commit ->
                    commit.owner() == RecentHistory.Owner.LEARNER && commit.parents().size() < 2)
        || text.run().chapters().stream().anyMatch(chapterRun -> chapterRun.ownCommits() > 0);
  }
}
