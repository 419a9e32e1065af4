package dev.repoquest.server.community;

import dev.repoquest.base.Resources;
import dev.repoquest.forgejo.ForgejoClient;
import dev.repoquest.forgejo.RepositoryApi;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A small course and a post, to show what the site does and how its content is laid out. */
public final class ExampleContent {
  private static final String NAME = "first-steps-with-git";
  private static final List<String> FILES =
      List.of(
          "blogs/how-to-write-here/index.md",
          "lessons/1-ideas/1-snapshots/index.md",
          "lessons/1-ideas/1-snapshots/history.svg",
          "lessons/1-ideas/2-branches/index.md",
          "lessons/2-practice/1-try-it/index.md");

  private ExampleContent() {}

  /** Creates its repository in an organisation, unless that exists, and returns the full name. */
  public static String publish(ForgejoClient admin, String organization) throws IOException {
    RepositoryApi repository = admin.repository(organization, NAME);
    if (repository.find().isEmpty()) {
      admin
          .repositories()
          .createPublic(
              organization, NAME, "Three short lessons on what git keeps, and why.", true);
    }
    if (!repository.contents().hasFolder("lessons")) {
      repository.setTopics(List.of("featured"));
      Map<String, byte[]> files = new TreeMap<>();
      FILES.forEach(file -> files.put(file, Resources.bytes("community-example/" + file)));
      repository.contents().addFiles("Add the example course and post", files);
    }
    return organization + "/" + NAME;
  }
}
