package dev.repoquest.grading.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Resources;
import dev.repoquest.base.text.Toml;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Sandboxes;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Projects with real build tools, each with a dependency that {@code prepare} downloads from its
 * language's usual registry. Their verdicts need no network.
 */
@EnabledIfSystemProperty(
    named = "thorough",
    matches = ".*",
    disabledReason = "It downloads dependencies, and runs with -Dthorough")
class ToolchainsIT {
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId>
        <artifactId>sum</artifactId>
        <version>1</version>
        <properties>
          <maven.compiler.source>17</maven.compiler.source>
          <maven.compiler.target>17</maven.compiler.target>
        </properties>
        <dependencies>
          <dependency>
            <groupId>junit</groupId>
            <artifactId>junit</artifactId>
            <version>4.13.2</version>
          </dependency>
        </dependencies>
      </project>
      """;

  private static World world;

  /**
   * A project whose one test is named "adds".
   *
   * @param code the learner's file, with %s for the operator that adds
   */
  private record Project(String settings, Map<String, String> files, String file, String code) {}

  @BeforeAll
  static void start() throws IOException {
    Sandboxes.BUBBLEWRAP.environment();
    world = (World.hasForgejo() ? ForgejoKind.REAL : ForgejoKind.FAKE).newWorld(World.GRADED);
    world.startGrader(Sandboxes.BUBBLEWRAP, Map.of("RQ_PREPARE_NETWORK", "1"));
  }

  @AfterAll
  static void stop() {
    if (world != null) {
      world.close();
    }
  }

  @Test
  void maven() throws IOException {
    String test =
        """
        public class SumTest {
          @org.junit.Test
          public void adds() {
            org.junit.Assert.assertEquals(5, Sum.add(2, 3));
          }
        }
        """;
    play(
        new Project(
            """
            test-cmd = ["mvn", "--offline", "--batch-mode", "--quiet", "test"]
            [tests]
            report = "junit:target/surefire-reports/*.xml"
            prepare = ["mvn", "--batch-mode", "--quiet", "test"]
            """,
            Map.of("pom.xml", POM, "src/test/java/SumTest.java", test),
            "src/main/java/Sum.java",
            "class Sum {\n  static int add(int a, int b) {\n    return a %s b;\n  }\n}\n"),
        "expected:<5> but was:<6>");
  }

  @Test
  void pytest() throws IOException {
    play(
        new Project(
            """
            test-cmd = [".venv/bin/pytest", "--junitxml=report.xml"]
            [tests]
            report = "junit:report.xml"
            prepare = ["sh", "-c", "python3 -m venv .venv && .venv/bin/pip install pytest"]
            """,
            Map.of(
                "test_sum.py",
                "from sums import add\n\ndef test_adds():\n    assert add(2, 3) == 5\n"),
            "sums.py",
            "def add(a, b):\n    return a %s b\n"),
        "assert 6 == 5");
  }

  @Test
  void cargo() throws IOException {
    assumeTrue(Program.isInstalled("cargo"), "cargo is not installed");
    JsonNode starter = Toml.parse(Resources.text("starters/rust.toml"));
    play(
        new Project(
            """
            test-cmd = ["cargo", "run", "--offline", "--quiet", "--example", "check"]
            [tests]
            report = "tap"
            prepare = ["cargo", "fetch"]
            """,
            Map.of(
                "Cargo.toml",
                "[package]\n"
                    + "name = \"sum\"\n"
                    + "version = \"0.1.0\"\n"
                    + "edition = \"2021\"\n"
                    + "[dependencies]\n"
                    + "itoa = \"1\"\n",
                "examples/check.rs",
                starter.path("main").path("examples/check.rs").asText(),
                "tests/sum.rs",
                "#[test]\n"
                    + "fn adds() {\n"
                    + "    assert_eq!(itoa::Buffer::new().format(sum::add(2, 3)), \"5\");\n"
                    + "}\n"),
            "src/lib.rs",
            "pub fn add(a: i32, b: i32) -> i32 {\n    a %s b\n}\n"),
        "left: \"6\"");
  }

  private static void play(Project project, String failure) throws IOException {
    Person author = world.holderOf(Role.INSTRUCTOR);
    long quest =
        author.install(
            new SampleQuest(project.files())
                .named(World.uniqueName("real"))
                .with(project.settings())
                .chapter(
                    "add",
                    "Addition",
                    Map.of(project.file(), project.code().formatted("-")),
                    Map.of(project.file(), project.code().formatted("+"))));
    Playthrough run = world.learner().start(quest);
    run.push(project.file(), project.code().formatted("*"));
    await()
        .atMost(Duration.ofMinutes(10))
        .until(() -> run.json().at("/chapter/tests/state").asText().matches("failed|off"));

    JsonNode wrong = run.tests("");
    assertThat(wrong.at("/cases/0/name").asText())
        .as(author.get("/fragments/home").text())
        .contains("adds");
    assertThat(wrong.at("/cases/0/message").asText()).contains(failure);
    assertThat(
            run.pushAndTest(project.file(), project.code().formatted("+ )"))
                .path("problem")
                .asText())
        .isEqualTo("The code does not compile.");
    assertThat(
            run.pushAndTest(project.file(), project.code().formatted("+ 0 +"))
                .path("state")
                .asText())
        .isEqualTo("passed");
  }
}
