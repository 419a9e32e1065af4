package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The quests on the home page.
 *
 * @param unreadable why each run that cannot be opened cannot
 * @param mayPublish whether to offer publishing an upload to everyone
 */
public record HomePage(
    Site site,
    Messages messages,
    List<RunText> runs,
    List<String> unreadable,
    List<QuestCard> quests,
    List<ClassCard> classes,
    boolean mayPublish) {
  /** A class that the learner is in. */
  public record ClassCard(
      String name, List<String> instructors, List<AssignmentStanding> tasks, boolean archived) {}

  public List<QuestCard> easiestFirst() {
    return quests.stream().sorted(QuestCard.EASIEST_FIRST).toList();
  }

  /** Whether to point a learner who has started nothing to this quest. */
  public boolean isWhereToStart(QuestCard quest) {
    return runs.isEmpty() && QuestCard.toStartWith(quests).equals(Optional.of(quest));
  }

  /** The run of a quest that the learner made last. */
  public Optional<Run> latest(QuestCard quest) {
    return runs.stream()
        .map(RunText::run)
        .filter(run -> run.enrolment().quest() == quest.id())
        .findFirst();
  }

  public String url(QuestCard quest) {
    return site.url() + "/api/v1/quests/" + quest.id();
  }

  /** Where a run goes on; empty while it is being set up, or if its repository is gone. */
  public Optional<String> destination(RunText text) {
    Run run = text.run();
    if (!run.repository().exists()
        || run.state() == RunStatus.State.STARTING
        || run.status().waitReason() == WaitReason.REPOSITORY_DELETED) {
      return Optional.empty();
    }
    Optional<String> task =
        Set.of(WaitReason.MERGE, WaitReason.STEPS).contains(run.status().waitReason())
            ? Outline.of(text).current().map(Outline.Item::url)
            : Optional.empty();
    return task.or(() -> Optional.of(text.links().repository(run)));
  }
}
