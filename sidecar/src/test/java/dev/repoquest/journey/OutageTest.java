package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Unavailable;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Relay;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.commons.io.function.IORunnable;
import org.junit.jupiter.api.Test;

/** Webhooks, the sidecar and Forgejo all fail now and then. */
class OutageTest {
  private static final List<String> TWO_CHAPTERS =
      List.of("Addition", "Tests for addition", "Subtraction", "Subtraction");

  @OnEveryForge
  void aLostWebhookIsMadeUpByAPageViewAndLateCopiesChangeNothing(World world) throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    List<HttpRequest> held = new CopyOnWriteArrayList<>();
    world.toSidecar.inject(webhook -> held.add(webhook) ? Relay.answer(204) : null);
    run.merge();

    run.sidebar();
    run.awaitChapter("sub");

    Patience.until(() -> !held.isEmpty());
    for (HttpRequest webhook : List.copyOf(held)) {
      Http.send(webhook).ok();
      Http.send(webhook).ok();
    }
    run.act("recheck");
    assertThat(run.titles()).isEqualTo(TWO_CHAPTERS);
  }

  @OnEveryForge
  void aMergeWhileTheSidecarIsDownIsFoundByTheSweepEvenWithoutTheCache(World world)
      throws IOException {
    Playthrough run = world.learner().start(SampleQuest.calculator());
    String merge = run.path() + "/pulls/2/merge";
    world.stopSidecar();
    world.toSidecar.inject(webhook -> null);
    Patience.until(
        () ->
            Refused.orEmpty(
                    () -> run.learner().forgejo().post(merge, Map.of("Do", "squash")),
                    Refusal.NOT_MERGEABLE)
                .isPresent());
    Folders.delete(world.settings().cache());

    world.startSidecar();

    run.awaitChapter("sub");
    assertThat(run.titles()).isEqualTo(TWO_CHAPTERS);
  }

  @Test
  void aForgejoThatRestartsAfterTheMergeStillGivesTheNextChapter() throws IOException {
    World world = World.real();
    Playthrough run = world.learner().start(SampleQuest.calculator());
    world.toSidecar.inject(webhook -> null);
    run.merge();
    world.stopForgejo();
    world.restartSidecar();
    assertThat(Http.get(world.sidecarUrl() + "/healthz").status()).isEqualTo(503);

    world.startForgejo();
    run.sidebar();

    run.awaitChapter("sub");
    assertThat(run.titles()).isEqualTo(TWO_CHAPTERS);
  }

  @OnEveryForge
  void aSidecarKilledAfterEachOfItsWritesMakesOneOfEverything(World world) throws IOException {
    Person learner = world.learner();
    long quest = learner.install(SampleQuest.calculator());
    AtomicReference<Playthrough> started = new AtomicReference<>();

    int kills =
        killAfterEachWrite(
            world,
            () -> started.set(learner.press(quest)),
            () -> started.get().json().path("reason").asText().equals("merge"));
    Playthrough run = started.get();
    kills +=
        killAfterEachWrite(
            world,
            () -> run.act("solution"),
            () -> run.json().at("/chapter/solutionPull").asInt() == 3);
    kills +=
        killAfterEachWrite(
            world,
            run::merge,
            () -> run.label().equals("sub") && run.json().path("reason").asText().equals("merge"));

    assertThat(kills).isGreaterThanOrEqualTo(11);
    assertThat(learner.forgejo().list("/user/repos")).hasSize(1);
    assertThat(run.titles())
        .containsExactly(
            "Addition",
            "Tests for addition",
            "Reference solution for Addition",
            "Subtraction",
            "Subtraction");
    // The reply to a chapter's end follows the next one's opening, so a pass has to end first.
    run.act("recheck");
    assertThat(run.comments(1)).hasSize(2).last().asString().contains("This chapter is merged");
    assertThat(run.comments(2)).hasSize(1);
    assertThat(run.lineComments(2)).hasSize(1);
    assertThat(run.lineComments(5)).hasSize(1);
    assertThat(run.git().git("branch", "--remotes", "--format=%(refname:lstrip=3)").lines())
        .containsExactly("HEAD", "add", "add-solution", "main", "sub");
  }

  @OnEveryForge
  void startPressedTwiceAtOnceOrAfterPushingGivesTheSameRun(World world) throws IOException {
    Person learner = world.learner();
    long quest = learner.install(SampleQuest.calculator());
    try (AsyncCall<Playthrough> other = AsyncCall.start(() -> learner.press(quest))) {
      Playthrough run = learner.start(quest);
      String work = run.push("calc.txt", "mine\n");

      assertThat(List.of(other.get().id(), learner.press(quest).id())).containsOnly(run.id());
      assertThat(run.git().git("rev-parse", "origin/add")).isEqualTo(work);
      assertThat(learner.forgejo().list("/user/repos")).hasSize(1);
    }
  }

  @OnEveryForge
  void errorsAreRetriedAndAHangingRunKeepsNoOtherWaiting(World world) throws IOException {
    Playthrough unlucky = world.learner().start(SampleQuest.calculator());
    Queue<Integer> errors = new ConcurrentLinkedQueue<>(List.of(429, 500, 503));
    CountDownLatch released = new CountDownLatch(1);
    world.toForgejo.inject(
        request -> {
          if (!request.uri().getPath().contains("/" + unlucky.learner().login() + "/")
              || !Relay.writes(request)) {
            return Http.send(request);
          }
          released.await();
          Integer error = errors.poll();
          return error == null ? Http.send(request) : Relay.answer(error);
        });
    unlucky.merge();
    unlucky.awaitReason("next-chapter");

    world.learner().start(SampleQuest.calculator());
    released.countDown();

    unlucky.awaitChapter("sub");
    assertThat(errors).isEmpty();
    assertThat(unlucky.titles()).isEqualTo(TWO_CHAPTERS);
  }

  @Test
  void aCallThatHangsIsGivenUpAndRetryAfterIsHeard() throws IOException {
    World world = World.fake();
    ForgejoHttp api = ForgejoHttp.at(world.toForgejo.url()).withTimeout(Duration.ofMillis(200));
    CountDownLatch released = new CountDownLatch(1);
    try {
      world.toForgejo.inject(
          request -> {
            released.await();
            return null;
          });
      assertThatThrownBy(() -> api.get("/version"))
          .isInstanceOf(Unavailable.class)
          .hasMessageContaining("Timeout");

      world.toForgejo.inject(
          request ->
              new Http.Reply(
                  429,
                  HttpHeaders.of(Map.of("Retry-After", List.of("2")), (name, value) -> true),
                  new byte[0]));
      assertThatThrownBy(() -> api.withTimeout(Duration.ofSeconds(30)).get("/version"))
          .isInstanceOfSatisfying(
              Unavailable.class, refused -> assertThat(refused.retryAfter()).hasSeconds(2));
    } finally {
      world.toForgejo.heal();
      released.countDown();
    }
  }

  /**
   * Kills the sidecar just after each write that it has not made before, and says how often that
   * was.
   */
  private static int killAfterEachWrite(World world, IORunnable trigger, Callable<Boolean> done)
      throws IOException {
    Set<String> made = ConcurrentHashMap.newKeySet();
    Predicate<HttpRequest> isNew = write -> made.add(write.method() + write.uri());
    AtomicBoolean cut = world.toForgejo.cutAfter(isNew);
    trigger.run();
    for (int kills = 0; ; kills++) {
      AtomicBoolean watched = cut;
      Patience.until(() -> watched.get() || isTrue(done));
      if (!cut.get()) {
        world.toForgejo.heal();
        return kills;
      }
      world.stopSidecar();
      cut = world.toForgejo.cutAfter(isNew);
      world.startSidecar();
    }
  }

  /** While the relay is cut, the sidecar cannot even tell who is asking. */
  private static boolean isTrue(Callable<Boolean> condition) throws Exception {
    try {
      return condition.call();
    } catch (AssertionError sidecarIsCutOff) {
      return false;
    }
  }
}
