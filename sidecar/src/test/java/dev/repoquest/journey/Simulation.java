package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Relay;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.Session;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.function.IORunnable;

/**
 * One history of random learner actions, faults, crashes and rollbacks on the fake, and what must
 * hold on the way and at its end.
 */
public final class Simulation {
  private static final int ACTIONS = 8;

  /**
   * Copying the fake takes longer the more it holds, so each world serves only so many histories.
   */
  private static final int HISTORIES_IN_A_WORLD = 50;

  private final World world;
  private final Random random;
  private final Playthrough run;
  private final Session browser;
  private final ForgejoHttp forgejo;
  private final String path;
  private final SimulatedGit git;
  private final List<String> story = new ArrayList<>();
  private JsonNode chapter;

  /** What puts back the copy that has been made of one side, if any has. */
  private IORunnable rollBack;

  private Simulation(World world, long quest, long seed) throws IOException {
    this.world = world;
    this.random = new Random(new SplittableRandom(seed).nextLong());
    Person learner = world.learner();
    this.forgejo = learner.forgejo();
    this.path = "/repos/" + learner.login() + "/calculator";
    this.git = new SimulatedGit(learner, "calculator");
    this.browser = learner.session();
    injectFault();
    this.run =
        new Playthrough(
            learner, browser.post("/api/v1/quests/" + quest + "/runs").ok().path("id").asLong());
  }

  /** Plays the histories with the seeds from 0 up to {@code count}, and says how many finished. */
  public static int play(int count) throws IOException {
    int finished = 0;
    for (int first = Integer.getInteger("first.history", 0);
        first < count;
        first += HISTORIES_IN_A_WORLD) {
      finished += play(first, Math.min(count, first + HISTORIES_IN_A_WORLD));
    }
    return finished;
  }

  private static int play(int first, int end) throws IOException {
    try (World world = new World(false, Map.of())) {
      long quest = world.holderOf(Role.INSTRUCTOR).install(SampleQuest.calculator());
      int finished = 0;
      for (int seed = first; seed < end; seed++) {
        Simulation history = new Simulation(world, quest, seed);
        try {
          finished += history.playOut() ? 1 : 0;
        } catch (AssertionError | IOException | RuntimeException e) {
          throw new AssertionError(
              "Seed " + seed + " after " + history.story + ": " + e.getMessage(), e);
        }
      }
      return finished;
    }
  }

  private boolean playOut() throws IOException {
    recover();
    List<Map.Entry<String, IORunnable>> actions = List.copyOf(actions().entrySet());
    for (int step = 0;
        step < ACTIONS && !run.json().path("state").asText().equals("finished");
        step++) {
      copyOrRollBack();
      Map.Entry<String, IORunnable> action = actions.get(random.nextInt(actions.size()));
      chapter = run.json().path("chapter");
      injectFault();
      story.add(action.getKey());
      attempt(action.getValue());
      ask("recheck");
      recover();
      assertThatNoWorkIsLeftBehindInSilence();
    }
    JsonNode end = finish(random.nextInt(8) > 0);
    verify();
    forgejo.delete(path);
    boolean finished = end.path("state").asText().equals("finished");
    assertThat(
            finished
                || (end.path("state").asText().equals("blocked") && end.path("cure").isTextual()))
        .as(end.toString())
        .isTrue();
    return finished;
  }

  private Map<String, IORunnable> actions() {
    Map<String, IORunnable> actions = new LinkedHashMap<>();
    for (String request : List.of("solution", "restore", "reset", "done", "skip?to=docs")) {
      actions.put(request, () -> ask(request));
    }
    actions.put("work", () -> commit(branch(), branch()));
    actions.put("more work", () -> commit(branch(), branch()));
    actions.put("commit to main", () -> commit(main(), main()));
    actions.put(
        "conflict on main",
        () -> {
          git.commit(branch(), "calc.txt");
          git.commit(main(), "calc.txt");
        });
    actions.put("commit to the solution", () -> commit(branch() + "-solution", branch()));
    actions.put("take the next name", () -> commit("sub", main()));
    actions.put("merge", () -> merge("pull", random.nextBoolean() ? "merge" : "squash"));
    actions.put(
        "merge, and push once more",
        () -> {
          world.toSidecar.inject(webhook -> null);
          merge("pull", "squash");
          commit(branch(), branch());
        });
    actions.put("merge the solution", () -> merge("solutionPull", "merge"));
    actions.put(
        "merge with git", () -> git.removing(() -> git.move(main(), git.branches().get(branch()))));
    actions.put("force-push main", () -> git.removing(() -> git.move(main(), git.root(main()))));
    actions.put("change the default branch", this::changeDefaultBranch);
    actions.put(
        "delete the branch",
        () -> git.removing(() -> forgejo.delete(path + "/branches/" + branch())));
    actions.put(
        "close",
        () ->
            forgejo.patch(
                path + "/pulls/" + oneOf("pull", "solutionPull"), Map.of("state", "closed")));
    actions.put(
        "delete a ticket", () -> forgejo.delete(path + "/issues/" + oneOf("pull", "issue")));
    actions.put(
        "protect", () -> forgejo.post(path + "/branch_protections", Map.of("rule_name", "*")));
    actions.put("switch issues off", () -> forgejo.patch(path, Map.of("has_issues", false)));
    actions.put("clear the way", this::clearTheWay);
    return actions;
  }

  private void injectFault() {
    AtomicInteger countdown = new AtomicInteger(1 + random.nextInt(4));
    Http.Reply foreign = Relay.foreignAnswers().get(random.nextInt(Relay.foreignAnswers().size()));
    AtomicInteger untilForeign = new AtomicInteger(random.nextInt(12));
    switch (random.nextInt(9)) {
      case 0 -> world.toSidecar.inject(webhook -> null);
      case 1 ->
          world.toForgejo.inject(
              request ->
                  Relay.writes(request) && countdown.decrementAndGet() == 0
                      ? Relay.answer(500)
                      : Http.send(request));
      case 2 -> world.toForgejo.cutAfter(write -> countdown.decrementAndGet() == 0);
      case 3, 4 -> {
        story.add(
            "a proxy's "
                + foreign.status()
                + " "
                + foreign.text()
                + " after "
                + untilForeign
                + ":");
        world.toForgejo.inject(
            request -> untilForeign.decrementAndGet() < 0 ? foreign : Http.send(request));
      }
      default -> story.add("no fault:");
    }
  }

  /** Now and then copies Forgejo or the database, and some steps later puts that copy back. */
  private void copyOrRollBack() throws IOException {
    if (random.nextInt(4) > 0) {
      return;
    }
    Patience.until(() -> world.sidecar().runs().backlog() == 0);
    if (rollBack == null) {
      boolean ofForgejo = random.nextBoolean();
      story.add(ofForgejo ? "copy Forgejo" : "copy the database");
      rollBack = ofForgejo ? world.copyForgejo() : world.copyDatabase();
    } else {
      story.add("put the copy back");
      git.removing(rollBack);
      rollBack = null;
      run.act("recheck");
    }
  }

  /** Ends the faults, by a restart if the sidecar was cut off, and lets the run catch up. */
  private void recover() throws IOException {
    ask("recheck");
    if (!run.learner().get("/healthz").text().contains("ready") && random.nextBoolean()) {
      story.add("crash");
      world.restartSidecar();
    }
    world.toForgejo.heal();
    world.toSidecar.heal();
    assertThat(run.act("recheck").path("reason").asText())
        .isNotIn("fault", "host", "repository-deleted");
  }

  /** Does what the sidebar says, for as long as it says something. */
  private JsonNode finish(boolean cooperative) throws IOException {
    JsonNode state = run.act("recheck");
    for (int step = 0; step < 25 && !state.path("state").asText().equals("finished"); step++) {
      chapter = state.path("chapter");
      story.add("then " + state.path("reason").asText());
      if (state.path("state").asText().equals("blocked")) {
        if (!cooperative) {
          break;
        }
        clearTheWay();
      } else if (state
          .path("reason")
          .asText()
          .matches(".*-(closed|deleted)|not-on-default-branch")) {
        run.act("restore");
      } else if (!attempt(() -> merge("pull", "merge"))) {
        run.act("reset");
      }
      state = run.act("recheck");
      assertThatNoWorkIsLeftBehindInSilence();
    }
    return state;
  }

  /**
   * If a chapter has just opened, it has the files of the last one's commits, or says that it lacks
   * them.
   */
  private void assertThatNoWorkIsLeftBehindInSilence() throws IOException {
    JsonNode now = run.json();
    String next = now.at("/chapter/branch").asText();
    boolean justOpened =
        now.path("reason").asText().equals("merge")
            && !now.at("/chapter/label").equals(chapter.path("label"));
    if (justOpened
        && !story.contains("reset")
        && !git.workOn(next).containsAll(git.workOn(branch()))) {
      assertThat(run.sidebar()).contains("are not part of this chapter");
    }
  }

  private void verify() throws IOException {
    git.assertNothingIsLost();
    clearTheWay();
    assertThat(forgejo.list("/user/repos")).hasSize(1);
    run.act("recheck");
    List<JsonNode> tickets = forgejo.list(path + "/issues?state=all");
    // "Restore" opens another pull request where the first is merged or cannot be reopened, and
    // that is no twin.
    assertThat(
            tickets.stream()
                .filter(
                    ticket ->
                        !ticket.path("merged").asBoolean()
                            || !story.toString().matches(".*(restore|reset|solution|not-on).*"))
                .map(
                    ticket ->
                        ticket.path("body").asText().replaceFirst("(?s).*<!--", "")
                            + ticket.at("/head/label")))
        .doesNotHaveDuplicates();
    for (JsonNode ticket : tickets) {
      assertThat(run.comments(ticket.path("number").asInt())).doesNotHaveDuplicates();
      if (ticket.has("pull_request")) {
        assertThat(run.lineComments(ticket.path("number").asInt())).doesNotHaveDuplicates();
      }
    }
  }

  /** With the cookie, which unlike a token gets through while Forgejo does not. */
  private void ask(String request) {
    assertThat(browser.post("/api/v1/runs/" + run.id() + "/" + request).status()).isIn(200, 409);
  }

  private void changeDefaultBranch() throws IOException {
    String name = "trunk" + story.size();
    if (git.move(name, random.nextBoolean() ? git.root(main()) : git.branches().get(main()))) {
      forgejo.patch(path, Map.of("default_branch", name));
    }
  }

  private void clearTheWay() throws IOException {
    forgejo.patch(path, Map.of("has_issues", true));
    forgejo.delete(path + "/branch_protections/*");
  }

  private void merge(String which, String style) throws IOException {
    forgejo.post(path + "/pulls/" + chapter.path(which).asInt() + "/merge", Map.of("Do", style));
  }

  private void commit(String branch, String startingFrom) throws IOException {
    git.commit(
        branch,
        List.of("calc.txt", "tests.txt", "notes").get(random.nextInt(3)),
        startingFrom,
        main());
  }

  private int oneOf(String number, String other) {
    return chapter.path(random.nextBoolean() ? number : other).asInt();
  }

  private String branch() {
    return chapter.path("branch").asText();
  }

  private String main() throws IOException {
    return forgejo.get(path).path("default_branch").asText();
  }

  /** Forgejo may refuse what a learner tries. */
  private static boolean attempt(IORunnable job) throws IOException {
    try {
      job.run();
      return true;
    } catch (Refused refused) {
      return false;
    }
  }
}
