package dev.repoquest.local.author;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repoquest.base.text.Problems;
import dev.repoquest.quest.format.Bundles;
import dev.repoquest.testing.Clone;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shell blocks of the manual's walk-through, as they are written. */
class WalkThroughIT {
  @TempDir Path folder;

  @Test
  void theWalkThroughEndsInABundle() throws IOException {
    assumeTrue(Program.isInstalled("cargo"), "cargo is not installed");
    String manual =
        Files.readString(Program.CHECKOUT.resolve("docs/author.md"))
            .replaceFirst("(?s).*?\n## A walk-through\n(.*?)\n## .*", "$1");
    String script =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(manual)
            .results()
            .map(block -> block.group(1))
            .collect(joining());
    Map<String, String> environment = new HashMap<>(Clone.IDENTITY);
    environment.put("PATH", Program.CHECKOUT.resolve("scripts") + ":" + System.getenv("PATH"));

    Program walked = Program.run(folder, environment, "sh", "-ec", script);

    Path quest = folder.resolve("my-quest");
    assertThat(walked.ok())
        .contains(
            "Quest Title\n"
                + "├── main\n"
                + "│   └── initialize-project\n"
                + "└── first-chapter\n"
                + "    ├── scaffold\n"
                + "    │   └── add-test\n"
                + "    └── solution\n"
                + "        └── implement-add\n")
        .containsSubsequence(
            "Write " + quest.resolve("chapters/subtraction/issue.md"),
            "UNEXPECTED RESULT: FAILED",
            "EXPECTED RESULT: FAILED \"" + quest.resolve("chapters/subtraction/scaffold/add-test"));
    assertThat(quest.resolve("chapters/subtraction/solution/document/README.md"))
        .content()
        .contains("step by step", "subtracts");
    assertThat(
            Bundles.unpack(
                    quest.resolve("my-quest.tgz"), folder.resolve("editions"), new Problems())
                .quest()
                .labels())
        .containsExactly("first-chapter", "subtraction");
  }
}
