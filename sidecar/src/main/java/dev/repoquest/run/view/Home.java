package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Run;
import dev.repoquest.run.Status;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The quests on the home page.
 *
 * @param unreadable why each run that cannot be opened cannot
 * @param mayPublish whether to offer publishing an upload to everyone
 */
public record Home(
    Site site,
    Messages messages,
    List<RunText> runs,
    List<String> unreadable,
    List<Card> quests,
    List<Course> classes,
    boolean mayPublish) {
  /** A class that the learner is in. */
  public record Course(String name, List<String> instructors, List<Task> tasks) {}

  /** A quest that a class has been assigned. */
  public record Task(long quest, String title, @Nullable Instant due) {}

  /** A quest that can be started. */
  public record Card(
      long id,
      String title,
      String author,
      String description,
      int chapters,
      List<String> variants,
      boolean published,
      boolean removable) {}

  /** The run of a quest that the learner made last. */
  public Optional<Run> latest(Card quest) {
    return runs.stream()
        .map(RunText::run)
        .filter(run -> run.enrolment().quest() == quest.id())
        .findFirst();
  }

  public String url(Card quest) {
    return site.url() + "/api/v1/quests/" + quest.id();
  }

  /** Where a run goes on; empty while it is being set up, or if its repository is gone. */
  public Optional<String> destination(RunText text) {
    Run run = text.run();
    if (!run.place().exists()
        || run.state() == Status.State.STARTING
        || run.status().awaited() == Awaited.REPOSITORY_DELETED) {
      return Optional.empty();
    }
    Optional<String> task =
        Set.of(Awaited.MERGE, Awaited.STEPS).contains(run.status().awaited())
            ? Outline.of(text).current().map(Outline.Item::url)
            : Optional.empty();
    return task.or(() -> Optional.of(text.links().repository(run)));
  }
}
