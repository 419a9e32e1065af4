package dev.repoquest.testing;

import dev.repoquest.base.Json;
import dev.repoquest.base.TempFolder;
import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.format.Bundles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A quest in directory form, built up in memory. Each snapshot is the last one with some changes.
 */
public final class SampleQuest {
  public static final String CALC = "# calc\n\nadd: ?\n\n1\n2\n3\n\nsub: ?\n";
  public static final String ADDED = CALC.replace("add: ?", "add: a + b");

  private final Map<String, String> files = new TreeMap<>();
  private final Map<String, String> snapshot = new TreeMap<>();
  private final List<String> settings = new ArrayList<>();
  private final List<String> chapters = new ArrayList<>();
  private String name = "calculator";
  private String title = "Calculator";

  public SampleQuest(Map<String, String> main) {
    snapshot("main/start", main);
  }

  /**
   * Three chapters: one with comments of every kind, one whose scaffold edits a file, and one with
   * no scaffold.
   */
  public static SampleQuest calculator() {
    return new SampleQuest(Map.of("README.md", "Calculator\n", "calc.txt", CALC))
        .chapter("add", "Addition", Map.of("tests.txt", "one\ntwo\n"), Map.of("calc.txt", ADDED))
        .chapter(
            "sub",
            "Subtraction",
            Map.of("calc.txt", ADDED.replace("sub: ?", "sub: your turn")),
            Map.of("calc.txt", ADDED.replace("sub: ?", "sub: a - b")))
        .chapter("docs", "Documentation", Map.of(), Map.of("README.md", "Calculator\nIt adds.\n"))
        .file(
            "chapters/add/issue.md",
            post("Addition", "Finish {{add.pr}}, then {{sub.issue}}. ![A sum]({{assets}}/sum.svg)"))
        .file("chapters/add/issue/1.md", "Work on {{add.branch}} in {{repo-name}}.")
        .file("chapters/add/pr.md", post("Tests for addition", "See {{chapter.add.issue}}."))
        .file("chapters/add/pr/1.md", "A remark.")
        .file("chapters/add/pr/2.md", lineComment("tests.txt", 2, "The second test."))
        .file("chapters/add/hints/1.md", "Think of **plus**.")
        .file("chapters/add/hints/2.md", "It is a + b.")
        .file("chapters/sub/pr/1.md", lineComment("calc.txt", 9, "Here."))
        .file(
            "assets/sum.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'><text"
                + " y='15'>1+1</text></svg>");
  }

  public static String post(String title, String body) {
    return "+++\ntitle = " + Json.write(title) + "\n+++\n" + body + "\n";
  }

  public static String lineComment(String file, int line, String body) {
    return "+++\nfile = \""
        + file
        + "\"\nend-line = "
        + line
        + "\nend-line-side = \"right\"\n+++\n"
        + body
        + "\n";
  }

  public SampleQuest chapter(
      String label, String title, Map<String, String> scaffold, Map<String, String> solution) {
    if (!scaffold.isEmpty()) {
      snapshot("chapters/" + label + "/scaffold/prepare", scaffold);
    }
    snapshot("chapters/" + label + "/solution/solve", solution);
    chapters.add(
        "[[chapters]]\nlabel = "
            + Json.write(label)
            + "\nscaffold = ["
            + (scaffold.isEmpty() ? "" : "\"prepare\"")
            + "]\nsolution = [\"solve\"]\n");
    return file("chapters/" + label + "/issue.md", post(title, "Do " + title + "."));
  }

  public SampleQuest file(String path, String content) {
    files.put(path, content);
    return this;
  }

  /** Adds a line to the top of {@code quest.toml}. */
  public SampleQuest with(String setting) {
    settings.add(setting + "\n");
    return this;
  }

  public SampleQuest named(String repository) {
    name = repository;
    return this;
  }

  public SampleQuest titled(String newTitle) {
    title = newTitle;
    return this;
  }

  public Path writeTo(Path folder) throws IOException {
    String manifest =
        """
        title = %s
        author = "The tests"
        description = "Build a calculator."
        rq-version = "0.4.0"
        version = "1.0.0"
        repository = ""
        quest-repo = "%s"
        main = ["start"]
        """
                .formatted(Json.write(title), name)
            + String.join("", settings)
            + "\n"
            + String.join("\n", chapters);
    Clone quest = new Clone(Files.createDirectories(folder)).write("quest.toml", manifest);
    for (Map.Entry<String, String> file : files.entrySet()) {
      quest.write(file.getKey(), file.getValue());
    }
    return folder;
  }

  public byte[] bundle() throws IOException {
    try (TempFolder temp = TempFolder.create()) {
      return bundle(writeTo(temp.resolve("quest")));
    }
  }

  public static byte[] bundle(Path quest) throws IOException {
    try (TempFolder temp = TempFolder.create()) {
      Bundles.write(quest, temp.resolve("quest.tgz"), new Problems());
      return Files.readAllBytes(temp.resolve("quest.tgz"));
    }
  }

  private void snapshot(String path, Map<String, String> changes) {
    snapshot.putAll(changes);
    snapshot.forEach((file, content) -> files.put(path + "/" + file, content));
  }
}
