package dev.repoquest.run.view;

import static java.util.stream.Collectors.joining;

import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RecentHistory.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/**
 * All that the picture says of one commit, in plain text.
 *
 * @param owner a word for the style sheet
 * @param note such as "not pushed"; may be empty
 */
public record CommitCaption(
    String id, String subject, String author, String owner, List<Label> labels, String note) {
  private static final int MAX_LABELS = 4;

  /** A branch or a tag that points to the commit. The kind is a word for the style sheet. */
  public record Label(String text, String kind) {}

  static CommitCaption of(
      RecentHistory.Commit commit, RecentHistory history, List<Place> places, Messages messages) {
    List<Label> labels = labels(ObjectId.fromString(commit.id()), history, places, messages);
    if (labels.size() > MAX_LABELS) {
      Label more = new Label("+" + (labels.size() - MAX_LABELS + 1), "branch");
      labels = Stream.concat(labels.stream().limit(MAX_LABELS - 1), Stream.of(more)).toList();
    }
    return new CommitCaption(
        CommitGraph.abbreviate(commit.id()),
        commit.subject(),
        commit.owner() == RecentHistory.Owner.QUEST
            ? messages.get("picture.by-quest")
            : commit.author(),
        Messages.key(commit.owner()),
        labels,
        note(commit, places, messages));
  }

  /** The caption as one sentence, for somebody who cannot see the picture. */
  public String sentence(Messages messages) {
    Stream<String> more = Stream.concat(labels.stream().map(Label::text), Stream.of(note));
    return Stream.concat(Stream.of(messages.get("picture.commit", id, subject, author)), more)
        .filter(part -> !part.isEmpty())
        .collect(joining("; "));
  }

  private static List<Label> labels(
      ObjectId commit, RecentHistory history, List<Place> places, Messages messages) {
    List<Label> labels = new ArrayList<>();
    String current = history.checkedOut();
    if (places.contains(Place.CLONE)
        && commit.equals(history.refsIn(Place.CLONE, "").get(Constants.HEAD))) {
      labels.add(
          new Label(
              current.isEmpty() ? messages.get("picture.detached") : "HEAD → " + current, "head"));
    }
    for (Place place : places) {
      boolean remote = place != Place.CLONE;
      String prefix = remote && places.size() > 1 ? Messages.key(place) + ": " : "";
      namesOf(commit, history.branches(place))
          .filter(name -> remote || !name.equals(current))
          .forEach(name -> labels.add(new Label(prefix + name, remote ? "remote" : "branch")));
    }
    places.stream()
        .flatMap(place -> namesOf(commit, history.refsIn(place, Constants.R_TAGS)))
        .distinct()
        .forEach(name -> labels.add(new Label(messages.get("picture.tag", name), "tag")));
    return labels;
  }

  private static Stream<String> namesOf(ObjectId commit, Map<String, ObjectId> refs) {
    return refs.entrySet().stream()
        .filter(ref -> ref.getValue().equals(commit))
        .map(Map.Entry::getKey);
  }

  private static String note(RecentHistory.Commit commit, List<Place> places, Messages messages) {
    if (places.size() < 2 || !places.contains(Place.CLONE)) {
      return "";
    }
    if (commit.places().equals(List.of(Place.CLONE))) {
      return messages.get("picture.not-pushed");
    }
    return commit.places().contains(Place.CLONE) ? "" : messages.get("picture.not-fetched");
  }
}
