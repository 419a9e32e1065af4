package dev.repoquest.run;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One learner's pass through a quest. Times in it are milliseconds since the epoch.
 *
 * @param edition the version of the quest that the run is pinned to
 * @param chapters the chapters that have started, in the order that they did
 * @param requests what the learner has asked for and not yet got, oldest first
 * @param toClose issues and pull requests that are no longer needed, and may still be open
 * @param history null until the repository has been looked at
 */
public record Run(
    long id,
    Enrolment enrolment,
    String edition,
    @JsonProperty("place") RepoRef repository,
    RunStatus status,
    @JsonProperty("stages") List<ChapterRun> chapters,
    List<RunRequest> requests,
    List<Ticket.Id> toClose,
    @Nullable RecentHistory history) {
  /**
   * What is fixed when a run starts.
   *
   * @param key random; tells this run's repository from any other of the same name
   * @param language the tag of the language that RepoQuest writes to the learner in
   */
  public record Enrolment(
      long learner, long quest, String key, String language, String variant, long startedAt) {
    public static Enrolment now(
        long learner, long quest, String language, String variant, Clock clock) {
      return new Enrolment(
          learner,
          quest,
          HexFormat.of().formatHex(Crypto.randomBytes(8)),
          language,
          variant,
          clock.millis());
    }
  }

  public static Run starting(long id, Enrolment enrolment, String edition) {
    return new Run(
        id,
        enrolment,
        edition,
        RepoRef.planned(""),
        RunStatus.of(RunStatus.State.STARTING, WaitReason.SET_UP),
        List.of(),
        List.of(),
        List.of(),
        null);
  }

  public long learner() {
    return enrolment.learner();
  }

  public RunStatus.State state() {
    return status.state();
  }

  public boolean unfinished() {
    return state() != RunStatus.State.FINISHED && state() != RunStatus.State.ABANDONED;
  }

  /** Whether the repository was gone in the last pass. */
  public boolean lostRepository() {
    return status.waitReason() == WaitReason.REPOSITORY_DELETED;
  }

  /** Whether it was given up only because its repository was gone, and goes on if that returns. */
  public boolean mayResume() {
    return state() == RunStatus.State.ABANDONED && lostRepository();
  }

  /** The chapter that started last. */
  public Optional<ChapterRun> current() {
    return chapters.isEmpty() ? Optional.empty() : Optional.of(chapters.get(chapters.size() - 1));
  }

  /** What the steps have come to know so far. */
  public Facts facts() {
    return chapters.stream()
        .flatMap(chapterRun -> chapterRun.steps().stream())
        .reduce((earlier, later) -> later)
        .map(StepProgress::facts)
        .orElse(Facts.NONE);
  }

  public RecentHistory recentHistory() {
    return requireNonNullElse(history, RecentHistory.NONE);
  }

  public Optional<ChapterRun> chapter(String label) {
    return chapters.stream()
        .filter(chapterRun -> chapterRun.label().equals(label))
        .reduce((earlier, later) -> later);
  }

  /** The chapter with a label or, with none, the current one. Throws if it has not started. */
  public ChapterRun startedChapter(@Nullable String label) {
    return (label == null ? current() : chapter(label))
        .orElseThrow(
            () ->
                Failure.notFound(
                    "This run has not opened that chapter. Name one of: "
                        + chapters.stream().map(ChapterRun::label).collect(joining(", "))
                        + "."));
  }

  public Run with(RepoRef newRepository) {
    return new Run(
        id, enrolment, edition, newRepository, status, chapters, requests, toClose, history);
  }

  public Run with(RunStatus newStatus) {
    return new Run(
        id, enrolment, edition, repository, newStatus, chapters, requests, toClose, history);
  }

  /** Replaces the chapter with the same index, or adds the next one. */
  public Run with(ChapterRun chapterRun) {
    List<ChapterRun> changed = new ArrayList<>(chapters);
    if (chapterRun.index() < changed.size()) {
      changed.set(chapterRun.index(), chapterRun);
    } else {
      changed.add(chapterRun);
    }
    return new Run(
        id,
        enrolment,
        edition,
        repository,
        status,
        List.copyOf(changed),
        requests,
        toClose,
        history);
  }

  public Run with(RecentHistory newHistory) {
    return new Run(
        id, enrolment, edition, repository, status, chapters, requests, toClose, newHistory);
  }

  public Run withEdition(String newEdition) {
    return new Run(
        id, enrolment, newEdition, repository, status, chapters, requests, toClose, history);
  }

  /** Asking again for what is still to come adds nothing. */
  public Run withRequest(RunRequest request) {
    return withRequests(Stream.concat(requests.stream(), Stream.of(request)).distinct().toList());
  }

  public Run withoutRequest(RunRequest request) {
    return withRequests(requests.stream().filter(each -> !each.equals(request)).toList());
  }

  private Run withRequests(List<RunRequest> newRequests) {
    return new Run(
        id, enrolment, edition, repository, status, chapters, newRequests, toClose, history);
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
    return new Run(id, moved, edition, repository, status, chapters, requests, toClose, history);
  }

  /**
   * The chapter whose work {@code chapterRun} should contain: the one before it, unless that was
   * left untouched while it lacked earlier work itself.
   */
  public ChapterRun lastWorkedInBefore(ChapterRun chapterRun) {
    ChapterRun earlier = chapters.get(chapterRun.index() - 1);
    ChapterRun.Branch branch = earlier.branch();
    return branch.lacksEarlierWork() && branch.head().equals(branch.scaffold())
        ? lastWorkedInBefore(earlier)
        : earlier;
  }

  /** The chapters that have ended whose solution has been asked for during the current one. */
  public List<ChapterRun> withSolutionOfferedNow() {
    return chapters.stream()
        .filter(
            chapterRun ->
                chapterRun.solution() != null
                    && Objects.equals(chapterRun.solution().into(), chapters.size() - 1))
        .toList();
  }

  /** The highest number among the chapters' issues and pull requests; 0 if there is none. */
  public int lastTicketNumber() {
    return chapters.stream()
        .flatMap(chapterRun -> chapterRun.tickets().stream())
        .mapToInt(Ticket.Id::number)
        .max()
        .orElse(0);
  }

  public Run withTicketsToClose(List<Ticket.Id> more) {
    List<Ticket.Id> all = Stream.concat(toClose.stream(), more.stream()).distinct().toList();
    return new Run(id, enrolment, edition, repository, status, chapters, requests, all, history);
  }

  /** Forgets every issue and pull request with a higher number. */
  public Run withoutTicketsAbove(int number) {
    List<ChapterRun> keptChapters =
        chapters.stream().map(chapterRun -> chapterRun.withoutTicketsAbove(number)).toList();
    List<Ticket.Id> keptToClose =
        toClose.stream().filter(ticket -> ticket.number() <= number).toList();
    return new Run(
        id, enrolment, edition, repository, status, keptChapters, requests, keptToClose, history);
  }

  public Run withoutTicketsToClose() {
    return new Run(
        id, enrolment, edition, repository, status, chapters, requests, List.of(), history);
  }
}
