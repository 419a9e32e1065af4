package dev.repoquest.local.play;

import dev.repoquest.http.EventStreams;
import dev.repoquest.http.RunApi;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** The run API on folders. Each action tells the open pages, since it may have changed files. */
record PlayActions(PlayCatalog catalog, EventStreams streams) implements RunApi.Actions {
  @Override
  public RunText start(long quest, String variant) throws IOException {
    return actAndClose(catalog.start(quest, variant), Play::run);
  }

  @Override
  public RunText show(long run) throws IOException {
    return act(run, Play::status);
  }

  @Override
  public RunText recheck(long run) throws IOException {
    return act(run, Play::status);
  }

  @Override
  public RunText revealHint(long run) throws IOException {
    return act(run, Play::revealHint);
  }

  @Override
  public RunText restart(long run) throws IOException {
    return act(
        run,
        play -> {
          try (Play fresh = catalog.restart(play)) {
            return fresh.run();
          }
        });
  }

  @Override
  public RunText answer(long run, String question, List<String> values) throws IOException {
    return act(run, play -> play.answer(question, values));
  }

  @Override
  public RunText request(
      long run, RunRequest.Action action, String target, @Nullable String seenChapter)
      throws IOException {
    return action == RunRequest.Action.UPDATE
        ? act(run, this::update)
        : act(run, play -> play.moves().request(action, target, seenChapter));
  }

  RunText checkOutChapter(long run) throws IOException {
    return act(run, play -> play.moves().checkOutChapter(play.status()));
  }

  RunText commit(long run) throws IOException {
    return act(
        run,
        play -> {
          play.commit(null);
          return play.status();
        });
  }

  private Run update(Play play) throws IOException {
    return play.moves()
        .update(catalog.quest(play.run().enrolment().quest()).orElse(play.edition()));
  }

  private RunText act(long run, IOFunction<Play, Run> action) throws IOException {
    return actAndClose(catalog.open(run), action);
  }

  private RunText actAndClose(Play opened, IOFunction<Play, Run> action) throws IOException {
    try (Play play = opened) {
      return PlayPages.text(play, action.apply(play));
    } finally {
      streams.publish(PlayPages.CHANNEL);
    }
  }
}
