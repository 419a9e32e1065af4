package dev.repoquest.grading.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Json;
import dev.repoquest.base.Threads;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.GradedQuest;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Sandboxes;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Only {@code prepare} has a network, and jobs see what it has left. */
class PrepareTest {
  /** Reads a line from a server on loopback, as a package manager would download a dependency. */
  private static final String DOWNLOAD =
      "perl -e 'socket(S, 2, 1, 0); connect(S, pack(\"SnC4x8\", 2, %d, 127, 0, 0, 1)) or die \"no"
          + " network\\n"
          + "\"; print scalar <S>'";

  @ParameterizedTest
  @EnumSource(Sandboxes.class)
  void jobsSeeItsDependenciesButNotTheSolutionAndCannotChangeThem(Sandboxes kind)
      throws IOException {
    kind.environment();
    try (World world = ForgejoKind.FAKE.newWorld(World.GRADED)) {
      world.startGrader(kind, Map.of());
      String prepare =
          """
          mkdir -p ~/.library node_modules build
          echo once >>~/.library/runs
          echo library >node_modules/library
          ln -sf library node_modules/link
          cat src/* >build/solution
          """;
      Playthrough run = world.learner().start(quest(prepare));

      run.pushAndTest(
          "src/add.sh", "echo more >>~/.library/runs; echo more >>node_modules/library\n");
      JsonNode result =
          run.pushAndTest(
              "src/add.sh",
              "cat ~/.library/runs node_modules/link; grep -rs '$1 [+]' /tmp /prepared; exit\n");

      assertThat(result.path("output").asText()).isEqualTo("once\nonce\nlibrary\n");
    }
  }

  @Test
  void itHasANetworkOnlyForAPublishedQuestAndWhereTheOperatorAllowsIt() throws IOException {
    Sandboxes.BUBBLEWRAP.environment();
    try (World world = ForgejoKind.FAKE.newWorld(World.GRADED);
        ServerSocket registry = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      Threads.daemons("registry").newThread(() -> serve(registry)).start();
      String download = DOWNLOAD.formatted(registry.getLocalPort());
      Person instructor = world.holderOf(Role.INSTRUCTOR);
      long published = instructor.install(quest(download + " >~/library"));
      Grader strict = world.startGrader(Sandboxes.BUBBLEWRAP, Map.of());
      awaitRefusal(instructor);

      strict.close();
      world.startGrader(Sandboxes.BUBBLEWRAP, Map.of("RQ_PREPARE_NETWORK", "1"));
      Person member = world.learner();
      member.install(quest(download + " >~/library"));

      Playthrough run = world.learner().start(published);
      assertThat(
              run.pushAndTest("src/add.sh", "cat ~/library; " + download + " 2>&1; exit\n")
                  .path("output")
                  .asText())
          .isEqualTo("downloaded\nno network\n");
      awaitRefusal(member);
    }
  }

  private static SampleQuest quest(String prepare) {
    return GradedQuest.with("prepare = [\"sh\", \"-c\", " + Json.write(prepare) + "]");
  }

  private static void awaitRefusal(Person author) {
    Patience.eventually(
        () ->
            assertThat(author.get("/api/v1/quests").text())
                .contains("RQ_PREPARE_NETWORK=1", "Its last line was: no network"));
  }

  private static void serve(ServerSocket registry) {
    while (!registry.isClosed()) {
      try (Socket client = registry.accept()) {
        client.getOutputStream().write("downloaded\n".getBytes(UTF_8));
      } catch (IOException closed) {
        return;
      }
    }
  }
}
