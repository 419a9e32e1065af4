package dev.repoquest.run.view;

import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Status;
import dev.repoquest.run.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
   */
  public record Item(int number, String label, String title, Mark mark, @Nullable String url) {}

  public static Outline of(RunText text) {
    Run run = text.run();
    Quest quest = text.quest();
    int reached =
        run.state() == Status.State.FINISHED
            ? quest.chapters().size()
            : run.current().map(stage -> quest.indexOf(stage.label())).orElse(0);
    List<Item> items = new ArrayList<>();
    for (Chapter chapter : quest.chapters()) {
      Optional<Stage> stage = run.stage(chapter.label());
      Mark mark = mark(stage, items.size() - reached);
      String url =
          stage
              .map(Stage::issue)
              .map(issue -> text.links().ticket(run, new Ticket.Id(Ticket.Kind.ISSUE, issue)))
              .orElse(null);
      items.add(new Item(items.size() + 1, chapter.label(), chapter.title(), mark, url));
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

  private static Mark mark(Optional<Stage> stage, int ahead) {
    if (ahead == 0) {
      return Mark.CURRENT;
    }
    if (stage.filter(started -> started.phase() == Stage.Phase.DONE).isPresent()) {
      return Mark.DONE;
    }
    return ahead < 0 ? Mark.SKIPPED : Mark.UPCOMING;
  }
}
