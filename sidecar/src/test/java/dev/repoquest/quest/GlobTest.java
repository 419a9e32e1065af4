package dev.repoquest.quest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "src            | src/a/B.java   | src2/B.java",
        "./src/         | src/B.java     | lib/src/B.java",
        "*.py           | sum.py         | tests/sum.py",
        "src/**/*.java  | src/B.java     | src/B.javac",
        "**/*.rs        | a/b/c.rs       | a/b/crs",
        "{a,b}?.txt     | b1.txt         | c1.txt",
        "ch[!0].c       | ch1.c          | ch0.c",
        "größe (1)+.txt | größe (1)+.txt | größe 11.txt"
      })
  void aGlobMatchesFromTheTopAndTakesInFolders(String glob, String matching, String other) {
    assertThat(Glob.of(glob).matches(matching)).isTrue();
    assertThat(Glob.of(glob).matches(other)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "target/reports/TEST-*.xml, target/reports, .xml",
    "**/report.xml, '', /report.xml",
    "out/a.xml, out/a.xml, ''"
  })
  void aGlobSaysWhereToSearch(String glob, String fixedPart, String ending) {
    assertThat(Glob.of(glob).fixedPart()).isEqualTo(fixedPart);
    assertThat(Glob.of(glob).ending()).isEqualTo(ending);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../secrets", "src\\main", "[z-a]"})
  void aGlobThatNamesNothingInsideIsRefused(String glob) {
    assertThatThrownBy(() -> Glob.of(glob)).hasMessageContaining("is no pattern for paths");
  }
}
