package dev.repoquest.server.community;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Resources;
import dev.repoquest.forgejo.ForgejoHttp;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;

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
  public static String publish(ForgejoHttp admin, String organization) throws IOException {
    String path = ForgejoHttp.path("/repos/{}/{}", organization, NAME);
    if (admin.find(path).isEmpty()) {
      admin.post(
          ForgejoHttp.path("/orgs/{}/repos", organization),
          Map.of(
              "name",
              NAME,
              "description",
              "Three short lessons on what git keeps, and why.",
              "auto_init",
              true,
              "readme",
              "Default"));
    }
    if (admin.find(path + "/contents/lessons").isEmpty()) {
      admin.put(path + "/topics", Map.of("topics", List.of("featured")));
      List<Map<String, String>> files =
          FILES.stream()
              .map(
                  file ->
                      Map.of(
                          "operation",
                          "create",
                          "path",
                          file,
                          "content",
                          Base64.getEncoder()
                              .encodeToString(
                                  Resources.text("community-example/" + file).getBytes(UTF_8))))
              .toList();
      admin.post(
          path + "/contents", Map.of("message", "Add the example course and post", "files", files));
    }
    return organization + "/" + NAME;
  }
}
