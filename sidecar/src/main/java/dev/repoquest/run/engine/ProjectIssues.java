package dev.repoquest.run.engine;

import dev.repoquest.quest.Quest;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The simulated project's own issues, which a learner can claim. A run knows each one's number by
 * its position among all those of the quest.
 */
record ProjectIssues(ReconcileContext visit) {
  /** Opens those of the chapters so far that are not there yet. */
  void openMissing() throws IOException {
    List<StepScript.ProjectIssue> all = all(visit.quest());
    int reached = visit.quest().indexOf(visit.stage().label());
    int due =
        visit.quest().chapters().stream()
            .limit(reached + 1L)
            .mapToInt(chapter -> chapter.script().orElseThrow().issues().size())
            .sum();
    for (int index = 0; index < due; index++) {
      if (number(walk(), index).isEmpty()) {
        Optional<Integer> opened =
            visit.recover(Ticket.Kind.ISSUE, PostMarker.projectIssue(index, all.get(index)));
        PostWriter.Draft draft = draft(index, all.get(index));
        int number =
            opened.isPresent()
                ? opened.get()
                : visit
                    .repo()
                    .upstream()
                    .orElseThrow()
                    .openIssue(draft.title(), draft.body(), all.get(index).labels());
        visit.save(
            visit
                .stage()
                .with(walk().knowing(Map.of(PostMarker.choreFact(index), String.valueOf(number)))));
      }
    }
  }

  /** Makes the issues say what the quest says, after an update. */
  void refresh() throws IOException {
    List<StepScript.ProjectIssue> all = all(visit.quest());
    for (int index = 0; index < all.size(); index++) {
      Optional<Ticket> issue = visit.ticket(Ticket.Kind.ISSUE, number(walk(), index).orElse(null));
      PostWriter.Draft draft = draft(index, all.get(index));
      if (issue.isPresent()
          && !draft.equals(new PostWriter.Draft(issue.get().title(), issue.get().body()))) {
        visit.repo().edit(issue.get().id(), draft.title(), draft.body());
      }
    }
    openMissing();
  }

  /** Forgets those that a host which was put back to an older copy no longer has. */
  void forgetAbove(int lastNumber) throws IOException {
    for (int index = 0; index < all(visit.quest()).size(); index++) {
      if (number(walk(), index).orElse(0) > lastNumber) {
        visit.save(visit.stage().with(walk().forgetting(PostMarker.choreFact(index))));
      }
    }
  }

  /** The quest's issues that a run has opened, by number. */
  static Map<Integer, StepScript.ProjectIssue> opened(Run run, Quest quest) {
    Map<Integer, StepScript.ProjectIssue> opened = new HashMap<>();
    List<StepScript.ProjectIssue> all = all(quest);
    for (int index = 0; index < all.size(); index++) {
      String number = run.facts().get(PostMarker.choreFact(index));
      if (number != null) {
        opened.put(Integer.valueOf(number), all.get(index));
      }
    }
    return opened;
  }

  /**
   * Gives each open issue's number to its counterpart in a revised quest: the one with its title,
   * or else with its text, or else with its conditions. An issue that has none is closed.
   */
  static Run carryOver(Run run, Quest quest, Quest revised) {
    ChapterRun chapterRun = run.current().orElseThrow();
    if (chapterRun.steps().isEmpty()) {
      return run;
    }
    Map<Integer, StepScript.ProjectIssue> unmatched = new TreeMap<>(opened(run, quest));
    StepProgress progress = chapterRun.steps().orElseThrow();
    for (int index = 0; index < all(quest).size(); index++) {
      progress = progress.forgetting(PostMarker.choreFact(index));
    }
    List<StepScript.ProjectIssue> all = all(revised);
    List<Function<StepScript.ProjectIssue, Object>> traits =
        List.of(
            StepScript.ProjectIssue::title,
            StepScript.ProjectIssue::body,
            StepScript.ProjectIssue::solved);
    for (Function<StepScript.ProjectIssue, Object> trait : traits) {
      for (int index = 0; index < all.size(); index++) {
        Object wanted = trait.apply(all.get(index));
        Optional<Integer> number =
            unmatched.entrySet().stream()
                .filter(issue -> trait.apply(issue.getValue()).equals(wanted))
                .map(Map.Entry::getKey)
                .findFirst();
        if (number.isPresent() && number(progress, index).isEmpty()) {
          unmatched.remove(number.get());
          progress = progress.knowing(Map.of(PostMarker.choreFact(index), number.get().toString()));
        }
      }
    }
    return run.with(chapterRun.with(progress))
        .withTicketsToClose(
            unmatched.keySet().stream()
                .map(number -> new Ticket.Id(Ticket.Kind.ISSUE, number))
                .toList());
  }

  private static List<StepScript.ProjectIssue> all(Quest quest) {
    return quest.scripts().stream().flatMap(script -> script.issues().stream()).toList();
  }

  private static Optional<Integer> number(StepProgress progress, int index) {
    return Optional.ofNullable(progress.facts().get(PostMarker.choreFact(index)))
        .map(Integer::valueOf);
  }

  private PostWriter.Draft draft(int index, StepScript.ProjectIssue issue) {
    return new PostWriter(visit)
        .draft(
            issue.title(),
            visit.text().render(issue.body()),
            PostMarker.projectIssue(index, issue));
  }

  private StepProgress walk() {
    return visit.stage().steps().orElseThrow();
  }
}
