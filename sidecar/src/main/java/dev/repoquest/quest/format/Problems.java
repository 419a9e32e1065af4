package dev.repoquest.quest.format;

import dev.repoquest.base.Failure;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that is wrong with a quest, gathered so that its author sees it at once. */
public final class Problems {
  /** An error means that the quest cannot be played; a warning, that it can. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** One thing that is wrong. Its message includes the cure. */
  public record Problem(Severity severity, Location location, String message) {
    @Override
    public String toString() {
      return message.contains('"' + location.file() + '"') ? message : location + ": " + message;
    }
  }

  /** Of each severity. Nobody reads more, and a quest could have millions. */
  private static final int MAX_KEPT = 1_000;

  private final Set<Problem> found = new LinkedHashSet<>();
  private final Map<Severity, Integer> counts = new EnumMap<>(Severity.class);

  public void error(Location location, String message) {
    add(new Problem(Severity.ERROR, location, message));
  }

  public void warning(Location location, String message) {
    add(new Problem(Severity.WARNING, location, message));
  }

  public List<Problem> all() {
    return List.copyOf(found);
  }

  public List<String> lines(Severity severity) {
    return found.stream()
        .filter(problem -> problem.severity() == severity)
        .map(Problem::toString)
        .toList();
  }

  public void throwIfErrors() {
    List<String> errors = lines(Severity.ERROR);
    if (!errors.isEmpty()) {
      throw new Failure(Failure.Kind.BAD_INPUT, errors, null);
    }
  }

  private void add(Problem problem) {
    if (counts.getOrDefault(problem.severity(), 0) < MAX_KEPT && found.add(problem)) {
      counts.merge(problem.severity(), 1, Integer::sum);
    }
  }
}
