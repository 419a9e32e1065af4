package dev.repoquest.local.author;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Lifetime;
import dev.repoquest.base.TempFolder;
import dev.repoquest.http.Routes;
import dev.repoquest.http.WebServer;
import dev.repoquest.local.TestCommand;
import dev.repoquest.local.play.Play;
import dev.repoquest.local.play.PlayFolders;
import dev.repoquest.quest.Edition;
import dev.repoquest.run.view.CoachScript;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Replays in a scratch folder, with none of the author's git configuration. */
final class LocalPlayer implements StepReplay.Player, AutoCloseable {
  private final Lifetime lifetime = new Lifetime();
  private final Path folder;
  private final Duration timeout;
  private final Map<String, String> environment = new HashMap<>();

  LocalPlayer(Edition edition, boolean coached, Duration timeout) throws IOException {
    TempFolder temp = lifetime.add(TempFolder.create());
    this.folder = temp.resolve("clone");
    this.timeout = timeout;
    Path config =
        Files.writeString(
            temp.resolve("gitconfig"),
            "[user]\n\tname = Learner\n\temail = learner@example.invalid\n");
    environment.putAll(
        Map.of(
            "GIT_CONFIG_GLOBAL",
            config.toString(),
            "GIT_CONFIG_NOSYSTEM",
            "1",
            "GIT_EDITOR",
            "true",
            "REPOQUEST_COACH_SECONDS",
            "30"));
    PlayFolders.start(edition, "", folder, 1, environment).close();
    if (coached) {
      shell(CoachScript.posting(serveCoach(), "none"));
    }
  }

  @Override
  public RunText look() throws IOException {
    try (Play play = PlayFolders.open(folder, environment)) {
      return play.text(play.status());
    }
  }

  @Override
  public String shell(String commands) throws IOException {
    Queue<String> output = new ConcurrentLinkedQueue<>();
    new TestCommand(List.of("sh", "-ec", commands)).run(folder, environment, timeout, output::add);
    return String.join("\n", output) + "\n";
  }

  @Override
  public void finishChapter() throws IOException {
    try (Play play = PlayFolders.open(folder, environment)) {
      play.moves().checkOutChapter(play.status());
      play.moves().next(true, () -> true);
    }
  }

  @Override
  public void close() {
    lifetime.close();
  }

  /** The hooks post here, which saves starting a JVM for each. */
  private String serveCoach() {
    String path = "/" + Crypto.randomToken();
    Routes coach =
        routes ->
            routes.post(
                path,
                context -> {
                  try (Play play = PlayFolders.open(folder, environment)) {
                    context.result(play.coach(context.bodyAsBytes()).getBytes(UTF_8));
                  }
                });
    return "http://127.0.0.1:"
        + lifetime.add(WebServer.start("127.0.0.1", 0, "", List.of(coach))).port()
        + path;
  }
}
