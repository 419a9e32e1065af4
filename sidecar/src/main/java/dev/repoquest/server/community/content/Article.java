package dev.repoquest.server.community.content;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A post or a lesson.
 *
 * @param folder from the repository's root, such as {@code lessons/basics/hello}
 * @param file the path of its Markdown
 * @param blob git's id of that file
 * @param body the Markdown after the front matter
 */
public record Article(String folder, String file, String blob, Meta meta, String body) {
  /**
   * What the front matter says about an article.
   *
   * @param date in milliseconds since the epoch; 0 if there is none
   * @param order null if none is given
   * @param notes what of the front matter could not be used
   */
  public record Meta(
      String title,
      String summary,
      long date,
      List<String> tags,
      @Nullable Double order,
      String quest,
      List<String> notes) {}

  static final Comparator<Article> IN_COURSE =
      Comparator.comparing(Article::chapter, ContentLayout.NATURAL)
          .thenComparing(article -> requireNonNullElse(article.meta().order(), Double.MAX_VALUE))
          .thenComparing(Article::folder, ContentLayout.NATURAL);

  public boolean lesson() {
    return folder.startsWith("lessons/");
  }

  /** The name of the folder above its own. */
  public String chapter() {
    return StringUtils.substringAfter(StringUtils.substringBeforeLast(folder, "/"), "/");
  }

  public LocalDate day() {
    return LocalDate.ofInstant(Instant.ofEpochMilli(meta.date()), ZoneOffset.UTC);
  }

  Article dated(long date) {
    return new Article(
        folder,
        file,
        blob,
        new Meta(
            meta.title(),
            meta.summary(),
            date,
            meta.tags(),
            meta.order(),
            meta.quest(),
            meta.notes()),
        body);
  }
}
