package dev.repoquest.server.community;

import dev.repoquest.base.Failure;
import dev.repoquest.server.community.content.Library;
import dev.repoquest.server.community.content.Piece;
import dev.repoquest.server.community.content.Shelf;
import dev.repoquest.server.community.content.Topic;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The site's lists, as far as Forgejo shows them to a visitor now. */
public record Lists(Library library, Community community) {
  /** A piece, and where it is from. */
  public record Post(Shelf shelf, Piece piece) {}

  /** A thread, and where it is from. */
  public record Talk(Shelf shelf, Topic topic) {}

  /** Newest first. With no tag, all. */
  List<Post> posts(String tag, long skip, int count) throws IOException {
    return library.select(
        shelves ->
            shelves
                .flatMap(
                    shelf ->
                        shelf.pieces().stream()
                            .filter(
                                piece ->
                                    !piece.lesson()
                                        && (tag.isEmpty() || piece.meta().tags().contains(tag)))
                            .map(piece -> new Post(shelf, piece)))
                .sorted(
                    Comparator.comparingLong((Post post) -> -post.piece().meta().date())
                        .thenComparing(post -> post.piece().folder()))
                .skip(skip)
                .limit(count)
                .toList(),
        Post::shelf);
  }

  /** The chosen ones first. */
  List<Shelf> courses(Predicate<Shelf> wanted, long skip, int count) throws IOException {
    return library.select(
        shelves ->
            shelves
                .filter(shelf -> shelf.pieces().stream().anyMatch(Piece::lesson))
                .filter(wanted)
                .sorted(
                    Comparator.comparing((Shelf shelf) -> !community.features(shelf))
                        .thenComparing(shelf -> shelf.source().name())
                        .thenComparingLong(Shelf::id))
                .skip(skip)
                .limit(count)
                .toList(),
        shelf -> shelf);
  }

  /** General threads and those about a piece, the most recently active first. */
  List<Talk> talks(long skip, int count) throws IOException {
    return library.select(
        shelves ->
            shelves
                .flatMap(shelf -> shelf.topics().stream().map(topic -> new Talk(shelf, topic)))
                .sorted(Comparator.comparingLong(talk -> -talk.topic().active()))
                .filter(
                    talk ->
                        talk.shelf().source().fullName().equalsIgnoreCase(community.general())
                            || talk.shelf().subjectOf(talk.topic()).isPresent())
                .skip(skip)
                .limit(count)
                .toList(),
        Talk::shelf);
  }

  /** The repository in a request's path. */
  Shelf shelf(Context context) throws IOException {
    return library
        .find(context.pathParam("owner") + "/" + context.pathParam("repo"))
        .orElseThrow(
            () ->
                Failure.notFound(
                    "There is no such page. Its repository may be private, or deleted."));
  }

  static Piece piece(Shelf shelf, String folder) {
    return shelf.pieces().stream()
        .filter(piece -> piece.folder().equals(folder.replaceFirst("/$", "")))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.notFound(
                    "This repository has no such post or lesson. It may have been moved."));
  }
}
