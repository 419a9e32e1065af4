package dev.repoquest.run.engine;

import dev.repoquest.quest.Quest;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Facts;
import dev.repoquest.run.Run;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The simulated project's own issues, which a learner can claim. A run stores each one's number by
 * its position among all those of the quest.
 */
record ProjectIssues(ClaimedRun claimed, HostedRepo repo, PostWriter posts) {
  /** Opens those of the chapters so far that are not there yet. */
  void openMissing() throws IOException {
    Quest quest = claimed.quest();
    int reached = quest.indexOf(claimed.current().label());
    int due =
        quest.chapters().stream()
            .limit(reached + 1L)
            .mapToInt(chapter -> chapter.script().orElseThrow().issues().size())
            .sum();
    for (int position = 0; position < due; position++) {
      if (facts().projectIssue(position).isEmpty()) {
        int number = findOrOpen(position, all(quest).get(position));
        save(facts().withProjectIssue(position, number));
      }
    }
  }

  /** Makes the issues say what the quest says, after an update. */
  void refresh() throws IOException {
    List<StepScript.ProjectIssue> all = all(claimed.quest());
    for (int position = 0; position < all.size(); position++) {
      Optional<Ticket> issue =
          new TicketFinder(repo)
              .find(Ticket.Kind.ISSUE, facts().projectIssue(position).orElse(null));
      PostWriter.Draft draft = draft(position, all.get(position));
      if (issue.isPresent() && !draft.matches(issue.get())) {
        repo.edit(issue.get().id(), draft.title(), draft.body());
      }
    }
    openMissing();
  }

  /** Forgets those that a host which was put back to an older copy no longer has. */
  void forgetAbove(int lastNumber) throws IOException {
    for (int position = 0; position < all(claimed.quest()).size(); position++) {
      if (facts().projectIssue(position).orElse(0) > lastNumber) {
        save(facts().withoutProjectIssue(position));
      }
    }
  }

  /** The quest's issues that a run has opened, by number. */
  static Map<Integer, StepScript.ProjectIssue> opened(Run run, Quest quest) {
    Map<Integer, StepScript.ProjectIssue> opened = new HashMap<>();
    List<StepScript.ProjectIssue> all = all(quest);
    for (int position = 0; position < all.size(); position++) {
      StepScript.ProjectIssue issue = all.get(position);
      run.facts().projectIssue(position).ifPresent(number -> opened.put(number, issue));
    }
    return opened;
  }

  /**
   * Gives each open issue's number to its counterpart in a revised quest: the one with its title,
   * or else with its text, or else with its conditions. An issue that has none is closed.
   */
  static Run carryOver(Run run, Quest quest, Quest revised) {
    ChapterRun current = run.current().orElseThrow();
    if (current.steps().isEmpty()) {
      return run;
    }
    StepProgress steps = current.steps().get();
    Map<Integer, StepScript.ProjectIssue> unmatched = new TreeMap<>(opened(run, quest));
    Facts facts = steps.facts();
    for (int position = 0; position < all(quest).size(); position++) {
      facts = facts.withoutProjectIssue(position);
    }
    List<StepScript.ProjectIssue> all = all(revised);
    List<Function<StepScript.ProjectIssue, Object>> traits =
        List.of(
            StepScript.ProjectIssue::title,
            StepScript.ProjectIssue::body,
            StepScript.ProjectIssue::solved);
    for (Function<StepScript.ProjectIssue, Object> trait : traits) {
      for (int position = 0; position < all.size(); position++) {
        Object wanted = trait.apply(all.get(position));
        Optional<Integer> number =
            unmatched.entrySet().stream()
                .filter(issue -> trait.apply(issue.getValue()).equals(wanted))
                .map(Map.Entry::getKey)
                .findFirst();
        if (number.isPresent() && facts.projectIssue(position).isEmpty()) {
          unmatched.remove(number.get());
          facts = facts.withProjectIssue(position, number.get());
        }
      }
    }
    List<Ticket.Id> withdrawn =
        unmatched.keySet().stream()
            .map(number -> new Ticket.Id(Ticket.Kind.ISSUE, number))
            .toList();
    return run.with(current.with(steps.with(facts))).withTicketsToClose(withdrawn);
  }

  private int findOrOpen(int position, StepScript.ProjectIssue issue) throws IOException {
    Optional<Integer> opened =
        new TicketFinder(repo)
            .findUnrecorded(
                claimed.run(), Ticket.Kind.ISSUE, PostMarker.projectIssue(position, issue));
    if (opened.isPresent()) {
      return opened.get();
    }
    PostWriter.Draft draft = draft(position, issue);
    return repo.upstream().orElseThrow().openIssue(draft.title(), draft.body(), issue.labels());
  }

  private static List<StepScript.ProjectIssue> all(Quest quest) {
    return quest.scripts().stream().flatMap(script -> script.issues().stream()).toList();
  }

  private PostWriter.Draft draft(int position, StepScript.ProjectIssue issue) throws IOException {
    return posts.draft(
        issue.title(),
        claimed.text().render(issue.body()),
        PostMarker.projectIssue(position, issue));
  }

  private Facts facts() {
    return claimed.steps().facts();
  }

  private void save(Facts facts) throws IOException {
    claimed.save(claimed.steps().with(facts));
  }
}
