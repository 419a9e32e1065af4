package dev.repoquest.server.community;

import dev.repoquest.base.Urls;
import dev.repoquest.http.Params;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;

/** One page of a list. {@code number} counts from 1. */
public record Paged<T>(
    PageContext pageContext, List<T> items, int number, boolean more, String tag) {
  private static final int SIZE = 12;

  /** Fetches a stretch of a list. */
  interface Source<T> {
    List<T> fetch(long skip, int count) throws IOException;
  }

  static <T> Paged<T> of(Context context, PageContext pageContext, String tag, Source<T> source)
      throws IOException {
    int number = Math.max(1, Params.number(context, "page"));
    List<T> items = source.fetch((number - 1L) * SIZE, SIZE + 1);
    return new Paged<>(
        pageContext,
        items.subList(0, Math.min(SIZE, items.size())),
        number,
        items.size() > SIZE,
        tag);
  }

  public String link(int page) {
    return "?page=" + page + (tag.isEmpty() ? "" : "&tag=" + Urls.segment(tag));
  }
}
