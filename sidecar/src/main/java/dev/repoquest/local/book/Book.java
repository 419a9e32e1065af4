package dev.repoquest.local.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Folders;
import dev.repoquest.base.Resources;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Templates;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.Trees;
import dev.repoquest.http.StaticFiles;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Repository;

/** Writes a quest as books. They need no server and no network. */
public final class Book {
  /** Marks a folder as a book's, which building again may replace. */
  private static final String MARK = ".repo-quest-book";

  /**
   * One HTML file.
   *
   * @param shown the chapters on it
   * @param cover whether it has the title and the contents
   */
  public record Page(
      Quest.About about,
      BookOptions options,
      Messages messages,
      List<BookChapter> all,
      List<BookChapter> shown,
      boolean cover) {
    public String link(BookChapter chapter) {
      return options.print() ? "#" + chapter.id() : chapter.file();
    }

    /** The chapter that is so many pages on from this one. */
    public Optional<BookChapter> neighbour(int offset) {
      int index = (cover ? -1 : all.indexOf(shown.get(0))) + offset;
      return options.print() || index < 0 || index >= all.size()
          ? Optional.empty()
          : Optional.of(all.get(index));
    }
  }

  private Book() {}

  /**
   * Writes each book to its folder below {@code output}; an empty name is {@code output} itself.
   */
  public static void write(Edition edition, Map<String, BookOptions> books, Path output)
      throws IOException {
    if (Files.exists(output.resolve(MARK))) {
      for (String earlier :
          Files.readAllLines(output.resolve(MARK)).stream().filter(Folders::staysInside).toList()) {
        Folders.delete(output.resolve(earlier));
      }
    } else {
      Folders.requireEmpty(output);
    }
    Set<Path> theirs = Set.copyOf(Folders.list(output));
    try (Repository repository = Repositories.bare(edition.repository());
        Trees trees = Trees.of(repository)) {
      for (Map.Entry<String, BookOptions> options : books.entrySet()) {
        write(edition, options.getValue(), trees, output.resolve(options.getKey()));
      }
    } finally {
      List<String> ours =
          Folders.list(output).stream()
              .filter(path -> !theirs.contains(path))
              .map(Folders::name)
              .toList();
      Folders.write(output.resolve(MARK), String.join("\n", ours).getBytes(UTF_8));
    }
  }

  private static void write(Edition edition, BookOptions options, Trees trees, Path folder)
      throws IOException {
    Quest quest = edition.quest();
    Messages messages = Messages.builtIn();
    BookText text = new BookText(quest, options, messages);
    List<BookChapter> chapters = new ArrayList<>();
    for (Chapter chapter : quest.chapters()) {
      chapters.add(BookChapter.of(chapter, options, text, trees));
    }
    Map<String, Page> pages = new HashMap<>();
    pages.put(
        "index.html",
        new Page(
            quest.about(),
            options,
            messages,
            chapters,
            options.print() ? chapters : List.of(),
            true));
    if (!options.print()) {
      chapters.forEach(
          chapter ->
              pages.put(
                  chapter.file(),
                  new Page(quest.about(), options, messages, chapters, List.of(chapter), false)));
    }
    for (Map.Entry<String, Page> page : pages.entrySet()) {
      Folders.write(
          folder.resolve(page.getKey()),
          Templates.render("book/page", page.getValue()).getBytes(UTF_8));
    }
    for (String name : List.of("theme.css", "book.css", "highlight.min.js", "code.js")) {
      Folders.write(
          folder.resolve("static").resolve(name), Resources.bytes(StaticFiles.resource(name)));
    }
    for (String path : text.assets()) {
      Optional<Path> asset = edition.asset(path);
      if (asset.isPresent()) {
        Folders.write(Folders.resolve(folder, "assets/" + path), Files.readAllBytes(asset.get()));
      }
    }
  }
}
