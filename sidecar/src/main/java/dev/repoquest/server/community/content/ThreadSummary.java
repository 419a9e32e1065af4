package dev.repoquest.server.community.content;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Urls;
import dev.repoquest.forgejo.Issue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An issue, as a list of threads shows it.
 *
 * @param active when it last changed, in milliseconds since the epoch
 * @param links the paths of the addresses in its body, decoded
 */
public record ThreadSummary(
    int number,
    String title,
    String author,
    long active,
    int replies,
    boolean open,
    List<String> links) {
  private static final int MAX_LINKS = 20;
  private static final int MAX_LINK_LENGTH = 400;
  private static final Pattern LINK =
      Pattern.compile("(?<![\\w.])(?:https?://[^/\\s]+)?(/[^\\s<>\"')\\]#?]+)");

  static ThreadSummary of(Issue issue) {
    List<String> links =
        LINK.matcher(requireNonNullElse(issue.body(), ""))
            .results()
            .map(link -> Urls.decode(link.group(1)).replaceFirst("[.,;:!/]+$", ""))
            .filter(link -> link.length() <= MAX_LINK_LENGTH)
            .distinct()
            .limit(MAX_LINKS)
            .toList();
    return new ThreadSummary(
        issue.number(),
        issue.title(),
        issue.user().login(),
        issue.updatedAt().toEpochMilli(),
        issue.comments(),
        issue.isOpen(),
        links);
  }

  /**
   * Whether it links to an article's page on the site, or to its folder or a file in it on Forgejo.
   */
  public boolean isAbout(Article article, String repository) {
    Pattern target =
        Pattern.compile(
            "(?i:.*/"
                + Pattern.quote(repository)
                + ")/((src|raw|blame|media)/.+/)?"
                + Pattern.quote(article.folder())
                + "(/.*)?");
    return links.stream()
        .filter(link -> link.contains(article.folder()))
        .anyMatch(link -> target.matcher(link).matches());
  }

  public LocalDate day() {
    return LocalDate.ofInstant(Instant.ofEpochMilli(active), ZoneOffset.UTC);
  }
}
