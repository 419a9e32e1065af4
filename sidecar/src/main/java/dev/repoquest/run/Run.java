package dev.repoquest.run;

import dev.repoquest.base.Secret;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One learner's pass through a quest. Times in it are milliseconds since the epoch.
 *
 * @param edition the version of the quest that the run is pinned to
 * @param stages the chapters that have started, in the order that they did
 * @param requests what the learner has asked for and not yet got, oldest first
 * @param toClose issues and pull requests that are no longer needed, and may still be open
 */
public record Run(
    long id,
    Enrolment enrolment,
    String edition,
    Place place,
    Status status,
    List<Stage> stages,
    List<Request> requests,
    List<Ticket.Id> toClose) {
  /**
   * What is fixed when a run starts.
   *
   * @param key random; tells this run's repository from any other of the same name
   * @param language the tag of the language that RepoQuest writes to the learner in
   */
  public record Enrolment(
      long learner, long quest, String key, String language, String variant, long startedAt) {
    public static Enrolment now(long learner, long quest, String language, String variant) {
      return new Enrolment(
          learner,
          quest,
          HexFormat.of().formatHex(Secret.bytes(8)),
          language,
          variant,
          System.currentTimeMillis());
    }
  }

  public static Run starting(long id, Enrolment enrolment, String edition) {
    return new Run(
        id,
        enrolment,
        edition,
        Place.planned(""),
        Status.of(Status.State.STARTING, Awaited.SET_UP),
        List.of(),
        List.of(),
        List.of());
  }

  public long learner() {
    return enrolment.learner();
  }

  public Status.State state() {
    return status.state();
  }

  public boolean unfinished() {
    return state() != Status.State.FINISHED && state() != Status.State.ABANDONED;
  }

  /** Whether the repository was gone at the last visit. */
  public boolean lostRepository() {
    return status.awaited() == Awaited.REPOSITORY_DELETED;
  }

  /** Whether it was given up only because its repository was gone, and goes on if that returns. */
  public boolean mayResume() {
    return state() == Status.State.ABANDONED && lostRepository();
  }

  /** The chapter that started last. */
  public Optional<Stage> current() {
    return stages.isEmpty() ? Optional.empty() : Optional.of(stages.get(stages.size() - 1));
  }

  /** What the steps have come to know so far. */
  public Map<String, String> facts() {
    return stages.stream()
        .flatMap(stage -> stage.walk().stream())
        .reduce((earlier, later) -> later)
        .map(Walk::facts)
        .orElse(Map.of());
  }

  public Optional<Stage> stage(String label) {
    return stages.stream()
        .filter(stage -> stage.label().equals(label))
        .reduce((earlier, later) -> later);
  }

  public Run with(Place newPlace) {
    return new Run(id, enrolment, edition, newPlace, status, stages, requests, toClose);
  }

  public Run with(Status newStatus) {
    return new Run(id, enrolment, edition, place, newStatus, stages, requests, toClose);
  }

  /** Replaces the stage with the same index, or adds the next one. */
  public Run with(Stage stage) {
    List<Stage> changed = new ArrayList<>(stages);
    if (stage.index() < changed.size()) {
      changed.set(stage.index(), stage);
    } else {
      changed.add(stage);
    }
    return new Run(id, enrolment, edition, place, status, List.copyOf(changed), requests, toClose);
  }

  public Run withEdition(String newEdition) {
    return new Run(id, enrolment, newEdition, place, status, stages, requests, toClose);
  }

  /** Asking again for what is still to come adds nothing. */
  public Run asking(Request request) {
    return withRequests(Stream.concat(requests.stream(), Stream.of(request)).distinct().toList());
  }

  public Run without(Request request) {
    return withRequests(requests.stream().filter(each -> !each.equals(request)).toList());
  }

  private Run withRequests(List<Request> newRequests) {
    return new Run(id, enrolment, edition, place, status, stages, newRequests, toClose);
  }

  public Run withLearner(long learner) {
    Enrolment moved =
        new Enrolment(
            learner,
            enrolment.quest(),
            enrolment.key(),
            enrolment.language(),
            enrolment.variant(),
            enrolment.startedAt());
    return new Run(id, moved, edition, place, status, stages, requests, toClose);
  }

  /**
   * The chapter whose work {@code stage} should contain: the one before it, unless that was left
   * untouched while it lacked earlier work itself.
   */
  public Stage lastWorkedInBefore(Stage stage) {
    Stage earlier = stages.get(stage.index() - 1);
    Stage.Branch branch = earlier.branch();
    return branch.lacksEarlierWork() && branch.head().equals(branch.scaffold())
        ? lastWorkedInBefore(earlier)
        : earlier;
  }

  /** The highest number among the chapters' issues and pull requests; 0 if there is none. */
  public int lastTicketNumber() {
    return stages.stream()
        .flatMap(stage -> stage.tickets().stream())
        .mapToInt(Ticket.Id::number)
        .max()
        .orElse(0);
  }

  public Run closing(List<Ticket.Id> more) {
    List<Ticket.Id> all = Stream.concat(toClose.stream(), more.stream()).distinct().toList();
    return new Run(id, enrolment, edition, place, status, stages, requests, all);
  }

  public Run closingNothingAbove(int number) {
    List<Ticket.Id> kept = toClose.stream().filter(ticket -> ticket.number() <= number).toList();
    return new Run(id, enrolment, edition, place, status, stages, requests, kept);
  }

  public Run withAllClosed() {
    return new Run(id, enrolment, edition, place, status, stages, requests, List.of());
  }
}
