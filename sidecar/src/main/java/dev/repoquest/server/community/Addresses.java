package dev.repoquest.server.community;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Markdown;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.community.content.Piece;
import dev.repoquest.server.community.content.Shelf;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.commonmark.node.Heading;

/** Where things are, on the site and on Forgejo. */
public record Addresses(Site site) {
  private static final Pattern ABSOLUTE = Pattern.compile("(?s)([a-zA-Z][\\w+.-]*:|//|#).*|");

  public String home() {
    return site.url() + "/community";
  }

  public String of(Shelf shelf) {
    return home() + "/r/" + Urls.path(shelf.source().fullName());
  }

  public String of(Shelf shelf, Piece piece) {
    return of(shelf) + "/" + Urls.path(piece.folder());
  }

  public String thread(Shelf shelf, int number) {
    return of(shelf) + "/threads/" + number;
  }

  public String tag(String tag) {
    return home() + "/posts?tag=" + Urls.segment(tag);
  }

  public String onForgejo(Shelf shelf) {
    return site.home() + Urls.path(shelf.source().fullName());
  }

  public String onForgejo(Shelf shelf, String path) {
    return onForgejo(shelf)
        + "/src/branch/"
        + Urls.path(shelf.source().branch())
        + "/"
        + Urls.path(path);
  }

  /** A piece as HTML, without a first heading that repeats its title. */
  String html(Shelf shelf, Piece piece) {
    return Markdown.html(
        piece.body(),
        document -> {
          if (document.getFirstChild() instanceof Heading heading
              && Markdown.text(heading).equalsIgnoreCase(piece.meta().title())) {
            heading.unlink();
          }
        },
        link -> resolve(shelf, piece.folder(), link, false),
        image -> resolve(shelf, piece.folder(), image, true));
  }

  /** An issue or comment as HTML. There, an address from the root is Forgejo's. */
  String html(String markdown) {
    UnaryOperator<String> rooted =
        link -> link.matches("/[^/].*") ? site.home() + link.substring(1) : link;
    return Markdown.html(markdown, document -> {}, rooted, rooted);
  }

  /** Forgejo serves the files itself, so they are gone as soon as the repository is. */
  String resolve(Shelf shelf, String folder, String link, boolean image) {
    if (ABSOLUTE.matcher(link).matches()) {
      return link;
    }
    String relative = Urls.decode(link.replaceFirst("(?s)[?#].*", ""));
    Deque<String> parts = new ArrayDeque<>();
    for (String part :
        StringUtils.split(relative.startsWith("/") ? relative : folder + "/" + relative, '/')) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.equals(".")) {
        parts.add(part);
      }
    }
    String path = String.join("/", parts);
    String heading = StringUtils.substringAfter(link, "#");
    Optional<Piece> piece =
        shelf.pieces().stream()
            .filter(each -> !image && (each.folder().equals(path) || each.file().equals(path)))
            .findFirst();
    if (piece.isPresent()) {
      return of(shelf, piece.get()) + (heading.isEmpty() ? "" : "#" + Markdown.ID_PREFIX + heading);
    }
    boolean download =
        image || (path.startsWith(folder + "/") && path.matches("(?i).*\\.(?!md$)\\w+"));
    return download
        ? onForgejo(shelf) + "/media/commit/" + shelf.commit() + "/" + Urls.path(path)
        : onForgejo(shelf, path);
  }
}
