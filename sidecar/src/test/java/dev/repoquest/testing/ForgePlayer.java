package dev.repoquest.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repoquest.base.text.Messages;
import dev.repoquest.local.author.StepReplay;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.format.Bundles;
import dev.repoquest.quest.format.ShippedQuests;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.view.RunText;
import dev.repoquest.server.host.ForgejoLinks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;

/** Replays a quest's steps against a Forgejo, as a learner with real git. */
public final class ForgePlayer implements StepReplay.Player {
  /** Stands in for the forge's pages, in the commands of a quest that forks. */
  private static final String FORGE =
      """
      forge() {
        curl -fsS --noproxy '*' -X "$1" -H "Authorization: token $TOKEN" -H 'Content-Type: application/json' -d "$3" "$API/$2"
      }
      """;

  private final Playthrough run;
  private final Edition edition;
  private final Path folder;
  private final Map<String, String> environment = new HashMap<>(Clone.IDENTITY);
  private final StringBuilder transcript = new StringBuilder();

  private RunText latest;

  public ForgePlayer(Playthrough run, Edition edition) throws IOException {
    this.run = run;
    this.edition = edition;
    Person learner = run.learner();
    World world = learner.world();
    Path home = world.newFolder();
    Files.writeString(
        home.resolve("gitconfig"),
        "[credential]\n\thelper = \"!f() { echo username=token; echo password=$TOKEN; }; f\"\n");
    environment.putAll(
        Map.of(
            "GIT_CONFIG_GLOBAL",
            home + "/gitconfig",
            "TOKEN",
            learner.token(),
            "API",
            world.api().url() + "/api/v1" + run.path(),
            "REPOQUEST_COACH_SECONDS",
            "30"));
    this.folder = Files.createDirectory(home.resolve("clone"));
    shell("git clone " + world.forgejoUrl() + "/" + run.repository() + ".git .");
  }

  public static Edition shipped(String name, World world) throws IOException {
    return Bundles.open(
        world
            .settings()
            .cache()
            .resolve("editions")
            .resolve(ShippedQuests.named(name).orElseThrow().edition()));
  }

  /** Runs the command that the sidebar offers. */
  public void installCoach() throws IOException {
    String command =
        StringEscapeUtils.unescapeHtml4(
            run.sidebar().replaceFirst("(?s).*?<code>(curl.*?)</code>.*", "$1"));
    environment.put("INSTALL_COACH", command);
    assertThat(shell(command)).contains("The coach is installed");
  }

  /** Plays to the end, and returns the names of all that was tried. */
  public List<String> play(boolean coached) throws IOException {
    List<String> tried = new ArrayList<>();
    boolean finished =
        new StepReplay(
                this,
                coached,
                trial -> {
                  assertThat(trial.problem()).as(trial.chapter() + " " + trial.name()).isEmpty();
                  tried.add(trial.name());
                })
            .run();
    assertThat(finished).isTrue();
    return tried;
  }

  public Path folder() {
    return folder;
  }

  public String transcript() {
    return transcript.toString();
  }

  /** Looks at Forgejo only if something has been done since the last look. */
  @Override
  public RunText look() throws IOException {
    if (latest == null) {
      World world = run.learner().world();
      // A merge by the maintainer waits for Forgejo's own checks.
      Patience.until(
          () ->
              run.act("recheck").has("id")
                  && stored()
                      .current()
                      .flatMap(ChapterRun::steps)
                      .filter(progress -> progress.botActions().left() > 0)
                      .isEmpty());
      latest =
          new RunText(
              stored(),
              edition.quest(),
              new ForgejoLinks(world.forgejoUrl(), world.sidecarUrl()),
              Messages.builtIn());
    }
    return latest;
  }

  @Override
  public String shell(String commands) throws IOException {
    latest = null;
    Program ran = Program.run(folder, environment, "sh", "-ec", FORGE + commands);
    transcript.append(ran.out()).append(ran.err());
    return ran.out() + ran.err();
  }

  @Override
  public void finishChapter() throws IOException {
    latest = null;
    run.merge();
  }

  private Run stored() {
    return run.learner().world().sidecar().runs().find(run.id()).orElseThrow();
  }
}
