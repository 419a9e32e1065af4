package dev.repoquest.server.community.content;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Which files of a repository are posts and lessons.
 *
 * @param files the Markdown file of each
 * @param skipped what was passed over, and why
 */
record ContentLayout(List<String> files, List<String> skipped) {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** Puts 2 before 10. */
  static final Comparator<String> NATURAL =
      Comparator.comparing(
              (String name) ->
                  NUMBER
                      .matcher(name.toLowerCase(Locale.ROOT))
                      .replaceAll(number -> StringUtils.leftPad(number.group(), 20, '0')))
          .thenComparing(Comparator.naturalOrder());

  /** {@code paths} are those of all files below {@code blogs} and {@code lessons}. */
  static ContentLayout of(Collection<String> paths) {
    Map<String, List<String>> folders = new TreeMap<>();
    List<String> skipped = new ArrayList<>();
    for (String path : new TreeSet<>(paths)) {
      List<String> parts = List.of(path.split("/", -1));
      int depth = path.startsWith("blogs/") ? 2 : 3;
      if (parts.size() > depth) {
        List<String> markdown =
            folders.computeIfAbsent(
                String.join("/", parts.subList(0, depth)), unused -> new ArrayList<>());
        if (parts.size() == depth + 1 && isMarkdown(path)) {
          markdown.add(path);
        }
      } else if (isMarkdown(path)) {
        skipped.add(
            path
                + ": It has no folder of its own. Move it into "
                + (depth == 2 ? "blogs/<post>/." : "lessons/<chapter>/<lesson>/."));
      }
    }
    List<String> files = new ArrayList<>();
    folders.forEach(
        (folder, markdown) ->
            main(markdown)
                .ifPresentOrElse(
                    files::add,
                    () ->
                        skipped.add(
                            folder
                                + (markdown.isEmpty()
                                    ? ": It has no Markdown file. Add one."
                                    : ": It has several Markdown files. Name the main one"
                                        + " index.md."))));
    return new ContentLayout(files, skipped);
  }

  /** A folder's name as a heading: "01-first-steps" gives "First steps". */
  static String titled(String name) {
    return StringUtils.capitalize(
        name.replaceFirst("^\\d{1,3}[-_. ]+(?=\\D)", "").replaceAll("[-_]+", " "));
  }

  static String stem(String path) {
    return StringUtils.substringBeforeLast(StringUtils.substringAfterLast(path, "/"), ".");
  }

  private static Optional<String> main(List<String> markdown) {
    return markdown.size() == 1
        ? Optional.of(markdown.get(0))
        : Stream.of("index", "readme")
            .flatMap(name -> markdown.stream().filter(path -> stem(path).equalsIgnoreCase(name)))
            .findFirst();
  }

  private static boolean isMarkdown(String path) {
    return path.matches("(?is).*/[^/.][^/]*\\.(md|markdown)");
  }
}
