package dev.repoquest.server.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossRepoReferencesTest {
  private final CrossRepoReferences references = new CrossRepoReferences("http://forge.test:8085");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Resolves #1.",
        "C#9 and x!0",
        "https://example.org/a/b/issues/1",
        "docs/page.html#1-intro",
        "http://forge.test:8085/a/b/src/branch/main"
      })
  void harmlessTextIsLeftAlone(String text) {
    assertThat(references.escape(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "Closes a/b#1, Closes a/b#\u20601",
    "(a/b!12), (a/b!\u206012)",
    "http://forge.test:8085/a/b/pulls/2#c, http://forge.test:8085/a/b/pulls/./2#c",
    "[x](/a/b/%69ssues/1), [x](/a/b/issues/./1)",
    "[x](/a/b/issues/1/), [x](/a/b/issues/./1/)",
    "[x](/a/b/pulls/2/files), [x](/a/b/pulls/./2/files)"
  })
  void aReferenceToAnotherRepositoryIsDefusedOnce(String text, String defused) {
    assertThat(references.escape(text)).isEqualTo(defused);
    assertThat(references.areIn(defused)).isFalse();
  }
}
