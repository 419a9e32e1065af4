package dev.repoquest.local.author;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.base.text.Toml;
import dev.repoquest.quest.format.QuestManifest;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
  @TempDir Path quest;

  @Test
  void everyErrorIsReportedAtOnceWithItsFileAndLine() throws IOException {
    SampleQuest.calculator()
        .named("my repo")
        .with("test-comd = []")
        .chapter("main", "M", Map.of(), Map.of())
        .chapter("add-solution", "S", Map.of(), Map.of())
        .chapter("a b", "B", Map.of(), Map.of())
        .chapter("sub", "Again", Map.of(), Map.of())
        .file("chapters/add/issue.md", SampleQuest.post("Add", "Fine.\n{{add.pr"))
        .writeTo(quest);
    Files.delete(quest.resolve("chapters/docs/issue.md"));

    assertThat(errors())
        .containsExactlyInAnyOrder(
            "quest.toml:9: Unknown key \"test-comd\". Did you mean \"test-cmd\"?",
            "quest.toml:7: Forgejo would refuse the repository name \"my repo\". Use up to 100"
                + " ASCII letters, digits, hyphens and underscores.",
            "quest.toml:27: The chapter \"main\" needs a branch that collides with \"main\". Choose"
                + " another label.",
            "quest.toml:32: The chapter \"add-solution\" needs a branch that collides with"
                + " \"add-solution\". Choose another label.",
            "quest.toml:37: The label \"a b\" cannot be a branch name. Use letters, digits and"
                + " hyphens.",
            "quest.toml:42: Duplicate chapter label \"sub\". Give each chapter a label of its own.",
            "chapters/add/issue.md:5: Broken template: \"{{\" is never closed. Add \"}}\", or"
                + " choose other delimiters with {{=<% %>=}}.",
            "Could not read issue file \"chapters/docs/issue.md\"");
  }

  @Test
  void whatCanBePlayedIsOnlyAWarningUnlessStrict() throws IOException {
    SampleQuest.calculator()
        .chapter("more", "More", Map.of("calc.txt", "rewritten\n", "Readme.md", ""), Map.of())
        .file("chapters/draft/issue.md", "")
        .file("chapters/add/issue/1.md", "{{add.isue}} ${{ matrix.os }}\n![x]({{assets}}/sun.svg)")
        .file("chapters/add/pr/2.md", SampleQuest.lineComment("tests.txt", 3, "Past the end."))
        .writeTo(quest);

    JsonNode found = Json.parse(Program.repoQuest(quest, "check", "--json").ok());

    assertThat(
            Json.elements(found)
                .map(
                    each ->
                        quest.relativize(Path.of(each.path("file").asText()))
                            + ":"
                            + each.path("line")))
        .containsExactlyInAnyOrder(
            "chapters/draft:null",
            "chapters/add/issue/1.md:1",
            "chapters/add/issue/1.md:2",
            "chapters/add/pr/2.md:3",
            "chapters/more/scaffold/prepare/Readme.md:null",
            "chapters/more/scaffold/prepare/calc.txt:1");
    assertThat(found.findValuesAsText("severity")).containsOnly("warning");
    assertThat(Program.repoQuest(quest, "check", "--strict").failure())
        .contains("Did you mean \"add.issue\"?", "the solution of \"add\" wrote");
  }

  @Test
  void theShippedQuestsAndTheSchemaAgreeWithTheChecker() throws IOException {
    String text = Program.repoQuest(quest, "schema").ok();
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(text, InputFormat.JSON);

    for (Path shipped : Folders.list(Program.CHECKOUT.resolve("quests"))) {
      assertThat(Program.repoQuest(shipped, "check", "--strict")).isEqualTo(new Program(0, "", ""));
      ObjectNode manifest =
          (ObjectNode) Toml.parse(Files.readString(shipped.resolve("quest.toml")));
      assertThat(schema.validate(manifest)).isEmpty();
      assertThat(schema.validate(manifest.put("titel", "x"))).isNotEmpty();
    }
    assertThat(Json.parse(text).path("properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(QuestManifest.KEYS);
  }

  private List<String> errors() {
    return Program.repoQuest(quest, "check")
        .failure()
        .lines()
        .filter(line -> line.startsWith("Error: "))
        .map(line -> line.substring(7).replace(quest + "/", ""))
        .toList();
  }
}
