package dev.repoquest.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FrontMatterTest {
  @Test
  void theHeaderAndTheBodyKnowTheirLines() {
    assertThat(split("\n+++ \ntitle = 1\n+++\n\nText\n"))
        .isEqualTo(new FrontMatter("+++", true, 2, "title = 1", 6, "Text"));
  }

  @Test
  void anIndentedRuleInYamlIsPartOfAValue() {
    assertThat(split("---\nsummary: |\n  ---\n---\nText").header()).isEqualTo("summary: |\n  ---");
  }

  @Test
  void aFenceThatIsNeverClosedLeavesAllInTheBody() {
    assertThat(split("---\nText")).isEqualTo(new FrontMatter("---", false, 1, "", 1, "---\nText"));
  }

  @Test
  void aFenceThatTheCallerCannotReadIsText() {
    assertThat(FrontMatter.split("---\na: 1\n---", FrontMatter.TOML).fence()).isEmpty();
  }

  private static FrontMatter split(String text) {
    return FrontMatter.split(text, FrontMatter.TOML, FrontMatter.YAML);
  }
}
