package dev.repoquest.run.view;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A quest's chapters, with how far one run has got through them. */
public record Outline(List<Item> items) {
  /** How a chapter stands. */
  public enum Mark {
    DONE,
    SKIPPED,
    CURRENT,
    UPCOMING
  }

  /**
   * One chapter.
   *
   * @param number counted from 1
   * @param url its task, once it has one
   * @param unsolved whether it is done in name only
   */
  public record Item(
      int number, String label, String title, Mark mark, @Nullable String url, boolean unsolved) {}

  public static Outline of(RunText text) {
    Run run = text.run();
    Quest quest = text.quest();
    int reached =
        run.state() == RunStatus.State.FINISHED
            ? quest.chapters().size()
            : run.current().map(chapterRun -> quest.indexOf(chapterRun.label())).orElse(0);
    Set<String> unsolved =
        UnsolvedChapter.in(text).stream()
            .filter(each -> !each.isBeingTested())
            .map(each -> each.chapterRun().label())
            .collect(toSet());
    List<Item> items = new ArrayList<>();
    for (Chapter chapter : quest.chapters()) {
      Optional<ChapterRun> chapterRun = run.chapter(chapter.label());
      Mark mark = mark(chapterRun, items.size() - reached);
      String url =
          chapterRun
              .map(ChapterRun::issue)
              .map(issue -> text.links().ticket(run, new Ticket.Id(Ticket.Kind.ISSUE, issue)))
              .orElse(null);
      items.add(
          new Item(
              items.size() + 1,
              chapter.label(),
              chapter.title(),
              mark,
              url,
              unsolved.contains(chapter.label())));
    }
    return new Outline(items);
  }

  /** How many chapters are behind the learner. */
  public int passed() {
    return (int)
        items.stream()
            .filter(item -> item.mark() == Mark.DONE || item.mark() == Mark.SKIPPED)
            .count();
  }

  public Optional<Item> current() {
    return items.stream().filter(item -> item.mark() == Mark.CURRENT).findFirst();
  }

  public List<Item> upcoming() {
    return items.stream().filter(item -> item.mark() == Mark.UPCOMING).toList();
  }

  private static Mark mark(Optional<ChapterRun> chapterRun, int ahead) {
    if (ahead == 0) {
      return Mark.CURRENT;
    }
    if (chapterRun.filter(started -> started.phase() == ChapterRun.Phase.DONE).isPresent()) {
      return Mark.DONE;
    }
    return ahead < 0 ? Mark.SKIPPED : Mark.UPCOMING;
  }
}
