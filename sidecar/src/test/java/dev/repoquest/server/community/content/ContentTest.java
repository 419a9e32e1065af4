package dev.repoquest.server.community.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repoquest.forgejo.Issue;
import dev.repoquest.forgejo.UserRef;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContentTest {
  @Test
  void eachFolderGivesOneFileOrAReason() {
    ContentLayout layout =
        ContentLayout.of(
            List.of(
                "blogs/a/any name.MD",
                "blogs/a/pic.png",
                "blogs/a/deep/other.md",
                "blogs/b/x.md",
                "blogs/b/README.md",
                "blogs/c/x.md",
                "blogs/c/y.md",
                "blogs/d/pic.png",
                "blogs/loose.md",
                "lessons/one/a/index.md",
                "lessons/one/a/README.md",
                "lessons/one/flat.md"));
    assertThat(layout.files())
        .containsExactly("blogs/a/any name.MD", "blogs/b/README.md", "lessons/one/a/index.md");
    assertThat(layout.skipped())
        .extracting(note -> note.split(":")[0])
        .containsExactlyInAnyOrder("blogs/c", "blogs/d", "blogs/loose.md", "lessons/one/flat.md");
  }

  @Test
  void lessonsGoByChapterThenOrderThenNaturalName() {
    Stream<Article> lessons =
        Stream.of(
            read("lessons/10/a/x.md", ""),
            read("lessons/2/b10/x.md", ""),
            read("lessons/2/b2/x.md", ""),
            read("lessons/2/z/x.md", "---\norder: 1\n---"));
    assertThat(lessons.sorted(Article.IN_COURSE).map(Article::folder))
        .containsExactly("lessons/2/z", "lessons/2/b2", "lessons/2/b10", "lessons/10/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "---\ntitle: Hi\ndate: 2027-01-31\ntags: [Git, club]\n---\nText",
        "\uFEFF--- \r\n"
            + "Title: 'Hi'\r\n"
            + "date: January 31st, 2027\r\n"
            + "tags: git, Club\r\n"
            + "---\r\n"
            + "Text\r\n",
        "\n+++\ntitle = \"Hi\"\ndate = 2027-01-31T23:30:00-08:00\ntags = \"#git #club\"\n+++\nText",
        "---\ntitle: Hi\ndate: 31.1.2027\ntags:\n  - git\n  - club\n---\nText",
        "---\ntitle: Hi\ndate: Sunday, 31 jan. 2027\ntags: git;club\n---\nText"
      })
  void frontMatterReadsAsPeopleWriteIt(String text) {
    Article article = read("blogs/a/x.md", text);
    assertThat(article.day()).isEqualTo("2027-01-31");
    assertThat(article.meta())
        .extracting("title", "tags", "summary")
        .containsExactly("Hi", List.of("git", "club"), "Text");
  }

  @Test
  void whatIsLeftOutOrUnclearFallsBack() {
    assertThat(read("blogs/a/My post.md", "# Heading").meta().title()).isEqualTo("My post");
    assertThat(read("blogs/a/README.md", "---\n---\n# The `x` *way*").meta().title())
        .isEqualTo("The x way");
    assertThat(read("blogs/a/index.md", "Text").meta().title()).isEqualTo("a");
    assertThat(read("blogs/a/x.md", "---\nBetween rules\n\n---\n").body())
        .contains("Between rules");
    assertThat(read("blogs/a/x.md", "---\ndate: 1/2/2027\n---").meta().notes())
        .singleElement()
        .asString()
        .contains("not clear");
    assertThatThrownBy(() -> read("blogs/a/x.md", "---\ntitle: a: b\n---"))
        .hasMessageContaining("quotes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "See https://x.org/community/r/o/r/blogs/my%20post.|true",
        "[it](https://x.org/O/R/src/branch/a/b/blogs/my%20post/index.md#L2)|true",
        "[it](/o/r/src/commit/abc/blogs/my%20post/)|true",
        "https://x.org/community/r/o/r/blogs/my%20post-2|false",
        "https://x.org/community/r/other/r/blogs/my%20post|false"
      })
  void aThreadBelongsToWhatItLinksTo(String body, boolean belongs) {
    ThreadSummary thread =
        ThreadSummary.of(
            new Issue(
                1,
                "A title",
                body,
                "open",
                new UserRef(1, "ada"),
                Instant.EPOCH,
                Instant.EPOCH,
                0,
                null));
    assertThat(thread.isAbout(read("blogs/my post/index.md", ""), "o/r")).isEqualTo(belongs);
  }

  private static Article read(String path, String text) {
    return ArticleReader.read(path, "", text.getBytes(UTF_8));
  }
}
