package dev.repoquest.run.engine;

import dev.repoquest.base.Crypto;
import dev.repoquest.quest.StepScript;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.StepProgress;
import dev.repoquest.run.Ticket;
import java.util.Optional;

/**
 * The hidden comment that ends each of RepoQuest's posts, so that after a crash it is found and not
 * posted twice. Markers are stored on the host, so their wording must not change.
 */
final class PostMarker {
  private PostMarker() {}

  static String issue(ChapterRun chapterRun) {
    return of("issue " + chapterRun.index());
  }

  static String pull(ChapterRun chapterRun) {
    return of("pull " + chapterRun.index());
  }

  static String reply(ChapterRun chapterRun) {
    return of("reply " + chapterRun.index());
  }

  static String offer(ChapterRun chapterRun, OfferedPull offer) {
    return offer.correction() == null
        ? solution(chapterRun, offer.round())
        : of("fix " + chapterRun.index() + "." + offer.round());
  }

  static String solution(ChapterRun chapterRun, int round) {
    return of("solution " + chapterRun.index() + "." + round);
  }

  static String botAction(ChapterRun chapterRun, StepProgress progress) {
    return of("deed " + chapterRun.index() + "." + progress.botActions().done());
  }

  /** An update may give an issue's position to another, so its title counts too. */
  static String projectIssue(int index, StepScript.ProjectIssue issue) {
    return of("chore " + index + " " + Crypto.sha256(issue.title()).substring(0, 8));
  }

  static String comment(int index) {
    return of("comment " + index);
  }

  static String append(String body, String marker) {
    return body.isBlank() ? marker : body.stripTrailing() + "\n\n" + marker;
  }

  private static String of(String what) {
    return "<!-- repoquest " + what + " -->";
  }

  /** The marker that a comment from the quest's text ends with. */
  static Optional<String> ofComment(String body) {
    return Ticket.markerOf(body).filter(marker -> marker.matches(of("comment \\d+")));
  }
}
