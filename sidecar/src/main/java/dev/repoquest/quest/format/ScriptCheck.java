package dev.repoquest.quest.format;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Location;
import dev.repoquest.base.text.Problems;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.git.Repositories;
import dev.repoquest.quest.Condition;
import dev.repoquest.quest.Patterns;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.quest.TemplateValues;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Finds what would strand a learner in a chapter's steps. */
final class ScriptCheck {
  private final Quest quest;
  private final StepScript script;
  private final SourceLocations locations;
  private final Problems problems;
  private final TemplateValues templateValues;
  private final BiConsumer<String, Location> textCheck;

  ScriptCheck(
      Quest quest,
      StepScript script,
      SourceLocations locations,
      Problems problems,
      TemplateValues templateValues,
      BiConsumer<String, Location> textCheck) {
    this.quest = quest;
    this.script = script;
    this.locations = locations;
    this.problems = problems;
    this.templateValues = templateValues;
    this.textCheck = textCheck;
  }

  void run() {
    Location start = locations.of(script);
    script.history().forEach(commit -> checkCommit(commit, start));
    for (StepScript.ProjectIssue issue : script.issues()) {
      textCheck.accept(issue.body(), start);
      issue.solved().forEach(condition -> checkCondition(condition, start));
    }
    if (quest.forks()
        ? !script.endsChapter() || !script.history().isEmpty()
        : !script.issues().isEmpty()) {
      problems.error(
          start,
          "With workflow = \"fork\", and only then, there can be [[issue]]s. It needs finish ="
              + " \"last-step\", and has no [[history]].");
    }
    Set<String> ids = new HashSet<>(Set.of(Step.END, ""));
    for (Step step : script.steps()) {
      if (!ids.add(step.id())) {
        problems.error(
            locations.of(step),
            "The id \"" + step.id() + "\" is taken. Give each step one of its own.");
      }
      checkPaths(step);
      checkParts(step, locations.of(step));
    }
  }

  private void checkPaths(Step step) {
    Location location = locations.of(step);
    step.successors().stream()
        .filter(next -> !next.equals(Step.END) && script.step(next).isEmpty())
        .forEach(
            next ->
                problems.error(
                    location,
                    "There is no step \""
                        + next
                        + "\"."
                        + Suggestions.didYouMean(
                            next, script.steps().stream().map(Step::id).toList())));
    if (!reachableFrom(script.steps().get(0)).contains(step.id())) {
      problems.warning(
          location,
          "The step \""
              + step.id()
              + "\" is unreachable: no other leads to it. Lead to it, or remove it.");
    }
    if (!reachableFrom(step).contains(Step.END)) {
      problems.error(
          location,
          "The step \""
              + step.id()
              + "\" is a dead end: no path leads from it to \"end\". Give it one.");
    }
    if (step.successors().contains(Step.END)
        && (step.local() || step.on().stream().allMatch(Step.Event::isInvisibleOnRemote))) {
      problems.error(
          location,
          "The last step, \""
              + step.id()
              + "\", is a dead end without the coach. End on something that is pushed or posted.");
    }
  }

  private void checkParts(Step step, Location location) {
    Stream.of(List.of(step.goal(), step.solve(), step.byHand(), step.branch()), step.hints())
        .flatMap(List::stream)
        .forEach(text -> textCheck.accept(text, location));
    step.conditions().forEach(condition -> checkCondition(condition, location));
    for (Step.Mistake mistake : step.mistakes()) {
      Stream.of(mistake.say(), mistake.make(), mistake.undo())
          .forEach(text -> textCheck.accept(text, location));
    }
    for (Step.BotAction botAction : step.then()) {
      Stream.of(botAction.text(), botAction.branch())
          .forEach(text -> textCheck.accept(text, location));
      botAction.commits().forEach(commit -> checkCommit(commit, location));
    }
    if ((step.solve().isBlank() && !step.goal().contains("```sh"))
        || step.mistakes().stream().anyMatch(mistake -> mistake.make().isBlank())) {
      problems.warning(
          location,
          "\"repo-quest test\" cannot replay all of the step \""
              + step.id()
              + "\". Show its commands in a ```sh block or give it \"solve\", and give each mistake"
              + " \"make\".");
    }
    boolean maintains =
        step.then().stream().anyMatch(botAction -> botAction.kind().needsMaintainer());
    if (!quest.forks() && (maintains || step.on().contains(Step.Event.FORK))) {
      problems.error(
          location, "Forks and a maintainer need workflow = \"fork\" in quest.toml. Add that.");
    }
  }

  private void checkCondition(Condition condition, Location location) {
    Stream.concat(Stream.of(condition.subject(), condition.say()), condition.values().stream())
        .forEach(text -> textCheck.accept(text, location));
    try {
      require(condition.kind().subject(), condition.subject());
      require(condition.kind().value(), condition.value());
    } catch (Failure e) {
      problems.error(location, e.getMessage());
    }
  }

  private void require(Condition.Argument argument, String text) {
    if (argument == Condition.Argument.PATTERN) {
      requirePattern(text);
    } else if (argument == Condition.Argument.COMMIT) {
      requireCommit(text);
    }
  }

  /** Each run draws other values, so the pattern must compile with every one. */
  private void requirePattern(String template) {
    Patterns.find(Patterns.fill(template, templateValues), "");
    for (StepScript any : quest.scripts()) {
      any.values()
          .forEach(
              (name, choices) -> {
                if (template.contains(name)) {
                  choices.forEach(choice -> requirePattern(template, name, choice));
                }
              });
    }
  }

  private void requirePattern(String template, String name, String choice) {
    try {
      Patterns.find(Patterns.fill(template, templateValues.with(name, choice)), "");
    } catch (Failure e) {
      throw Failure.badInput("When " + name + " is \"" + choice + "\": " + e.getMessage());
    }
  }

  private void requireCommit(String id) {
    List<String> known =
        Stream.concat(Stream.of("tip", "upstream"), script.commitIds().stream()).toList();
    if (!known.contains(id)) {
      throw Failure.badInput(
          "No commit of this chapter has the id \""
              + id
              + "\"."
              + Suggestions.didYouMean(id, known));
    }
  }

  private void checkCommit(StepScript.CommitSpec commit, Location location) {
    List<String> paths =
        Stream.of(commit.written().keySet(), commit.appended().keySet(), commit.deleted())
            .flatMap(Collection::stream)
            .toList();
    Stream.of(
            paths,
            commit.written().values(),
            commit.appended().values(),
            List.of(commit.message(), commit.author()))
        .flatMap(Collection::stream)
        .forEach(text -> textCheck.accept(text, location));
    paths.stream()
        .filter(path -> !Repositories.isFileName(path))
        .forEach(
            path ->
                problems.error(
                    location,
                    "\""
                        + path
                        + "\" cannot be a file in a repository. Use a plain relative path."));
  }

  private Set<String> reachableFrom(Step start) {
    Set<String> reached = new HashSet<>(Set.of(start.id()));
    Deque<Step> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      pending.pop().successors().stream()
          .filter(reached::add)
          .flatMap(id -> script.step(id).stream())
          .forEach(pending::add);
    }
    return reached;
  }
}
