package dev.repoquest.server.runs;

import dev.repoquest.http.RunApi;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.view.RunText;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The run API on Forgejo, for one request of one learner. No other learner's run is in reach. */
record LearnerActions(long learner, Runs runs, RunTexts texts, Context context)
    implements RunApi.Actions {
  @Override
  public RunText start(long quest, String variant) throws IOException {
    return text(runs.start(quest, learner, texts.messages(context).language(), variant));
  }

  @Override
  public RunText show(long id) throws IOException {
    Run run = runs.own(id, learner);
    runs.pageViewed(run);
    return text(run);
  }

  @Override
  public RunText recheck(long run) throws IOException {
    return text(runs.recheck(runs.own(run, learner)));
  }

  @Override
  public RunText revealHint(long run) throws IOException {
    return text(runs.revealHint(runs.own(run, learner)));
  }

  @Override
  public RunText restart(long run) throws IOException {
    return text(runs.restart(runs.own(run, learner)));
  }

  @Override
  public RunText answer(long run, String question, List<String> values) throws IOException {
    return text(runs.answer(runs.own(run, learner), question, values));
  }

  @Override
  public RunText request(
      long run, RunRequest.Action action, String target, @Nullable String seenChapter)
      throws IOException {
    return text(runs.request(runs.own(run, learner), action, target, seenChapter));
  }

  private RunText text(Run run) throws IOException {
    return texts.of(run, context);
  }
}
