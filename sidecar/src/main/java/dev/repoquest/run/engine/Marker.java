package dev.repoquest.run.engine;

import dev.repoquest.base.Secret;
import dev.repoquest.quest.Script;
import dev.repoquest.run.Offer;
import dev.repoquest.run.Stage;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Walk;
import java.util.Optional;

/** Hidden last lines by which RepoQuest knows its posts again after a crash. */
final class Marker {
  private Marker() {}

  static String issue(Stage stage) {
    return of("issue " + stage.index());
  }

  static String pull(Stage stage) {
    return of("pull " + stage.index());
  }

  static String offer(Stage stage, Offer offer) {
    return offer.correction() == null
        ? solution(stage, offer.round())
        : of("fix " + stage.index() + "." + offer.round());
  }

  static String solution(Stage stage, int round) {
    return of("solution " + stage.index() + "." + round);
  }

  static String deed(Stage stage, Walk walk) {
    return of("deed " + stage.index() + "." + walk.duties().done());
  }

  /** No marker, but the name of the fact that holds the number of a quest's issue at a position. */
  static String choreFact(int index) {
    return of("chore " + index);
  }

  /** An update may give an issue's position to another, so its title counts too. */
  static String chore(int index, Script.Chore chore) {
    return of("chore " + index + " " + Secret.hash(chore.title()).substring(0, 8));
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
