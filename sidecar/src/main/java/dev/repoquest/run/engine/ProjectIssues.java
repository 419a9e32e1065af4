package dev.repoquest.run.engine;

import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Script;
import dev.repoquest.run.Run;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Walk;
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
record ProjectIssues(Visit visit) {
  /** Opens those of the chapters so far that are not there yet. */
  void openMissing() throws IOException {
    List<Script.Chore> all = all(visit.quest());
    int reached = visit.quest().indexOf(visit.stage().label());
    int due =
        visit.quest().chapters().stream()
            .limit(reached + 1L)
            .mapToInt(chapter -> chapter.script().orElseThrow().issues().size())
            .sum();
    for (int index = 0; index < due; index++) {
      if (number(walk(), index).isEmpty()) {
        Optional<Integer> opened =
            visit.recover(Ticket.Kind.ISSUE, Marker.chore(index, all.get(index)));
        Posts.Draft draft = draft(index, all.get(index));
        int number =
            opened.isPresent()
                ? opened.get()
                : visit
                    .repo()
                    .project()
                    .orElseThrow()
                    .openChore(draft.title(), draft.body(), all.get(index).labels());
        visit.save(
            visit
                .stage()
                .with(walk().knowing(Map.of(Marker.choreFact(index), String.valueOf(number)))));
      }
    }
  }

  /** Makes the issues say what the quest says, after an update. */
  void refresh() throws IOException {
    List<Script.Chore> all = all(visit.quest());
    for (int index = 0; index < all.size(); index++) {
      Optional<Ticket> issue = visit.ticket(Ticket.Kind.ISSUE, number(walk(), index).orElse(null));
      Posts.Draft draft = draft(index, all.get(index));
      if (issue.isPresent()
          && !draft.equals(new Posts.Draft(issue.get().title(), issue.get().body()))) {
        visit.repo().edit(issue.get().id(), draft.title(), draft.body());
      }
    }
    openMissing();
  }

  /** Forgets those that a host which was put back to an older copy no longer has. */
  void forgetAbove(int lastNumber) throws IOException {
    for (int index = 0; index < all(visit.quest()).size(); index++) {
      if (number(walk(), index).orElse(0) > lastNumber) {
        visit.save(visit.stage().with(walk().forgetting(Marker.choreFact(index))));
      }
    }
  }

  /** The quest's issues that a run has opened, by number. */
  static Map<Integer, Script.Chore> opened(Run run, Quest quest) {
    Map<Integer, Script.Chore> opened = new HashMap<>();
    List<Script.Chore> all = all(quest);
    for (int index = 0; index < all.size(); index++) {
      String number = run.facts().get(Marker.choreFact(index));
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
    Stage stage = run.current().orElseThrow();
    if (stage.walk().isEmpty()) {
      return run;
    }
    Map<Integer, Script.Chore> unmatched = new TreeMap<>(opened(run, quest));
    Walk walk = stage.walk().orElseThrow();
    for (int index = 0; index < all(quest).size(); index++) {
      walk = walk.forgetting(Marker.choreFact(index));
    }
    List<Script.Chore> all = all(revised);
    List<Function<Script.Chore, Object>> traits =
        List.of(Script.Chore::title, Script.Chore::body, Script.Chore::solved);
    for (Function<Script.Chore, Object> trait : traits) {
      for (int index = 0; index < all.size(); index++) {
        Object wanted = trait.apply(all.get(index));
        Optional<Integer> number =
            unmatched.entrySet().stream()
                .filter(issue -> trait.apply(issue.getValue()).equals(wanted))
                .map(Map.Entry::getKey)
                .findFirst();
        if (number.isPresent() && number(walk, index).isEmpty()) {
          unmatched.remove(number.get());
          walk = walk.knowing(Map.of(Marker.choreFact(index), number.get().toString()));
        }
      }
    }
    return run.with(stage.with(walk))
        .closing(
            unmatched.keySet().stream()
                .map(number -> new Ticket.Id(Ticket.Kind.ISSUE, number))
                .toList());
  }

  private static List<Script.Chore> all(Quest quest) {
    return quest.scripts().stream().flatMap(script -> script.issues().stream()).toList();
  }

  private static Optional<Integer> number(Walk walk, int index) {
    return Optional.ofNullable(walk.facts().get(Marker.choreFact(index))).map(Integer::valueOf);
  }

  private Posts.Draft draft(int index, Script.Chore issue) {
    return new Posts(visit)
        .draft(issue.title(), visit.text().render(issue.body()), Marker.chore(index, issue));
  }

  private Walk walk() {
    return visit.stage().walk().orElseThrow();
  }
}
