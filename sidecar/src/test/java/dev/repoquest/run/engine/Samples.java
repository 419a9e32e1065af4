package dev.repoquest.run.engine;

import dev.repoquest.quest.Activities;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.ChapterTests;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Step;
import dev.repoquest.quest.StepScript;
import dev.repoquest.quest.TestSettings;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/** A quest of the chapters "one", "two" and "three", and parts of a run of it, built in memory. */
final class Samples {
  static final Instant START = Instant.parse("2027-01-31T12:00:00Z");

  private Samples() {}

  static Quest quest() {
    Quest.About about =
        new Quest.About(
            "Sample", "The tests", "", "sample", "1", "", Quest.Profile.NONE, Quest.Ending.NONE);
    Quest.Rules rules =
        new Quest.Rules(
            List.of(),
            Quest.OnConflict.FILES,
            Quest.WorkflowKind.BRANCH,
            List.of(),
            List.of(),
            TestSettings.DEFAULT);
    return new Quest(
        about,
        rules,
        "",
        Stream.of("one", "two", "three").map(label -> chapter(label, null)).toList());
  }

  /** {@code script} is null for a chapter without steps. */
  static Chapter chapter(String label, StepScript script) {
    PostTemplate post = new PostTemplate(label, "", List.of());
    return new Chapter(
        label,
        post,
        post,
        List.of(),
        new Chapter.Commits("", "", ""),
        new Activities(new TreeMap<>(), script, List.of()),
        ChapterTests.DEFAULT);
  }

  static StepScript oneStep(boolean endsChapter) {
    Step step =
        new Step(
            "push",
            "Push.",
            List.of(),
            Set.of(Step.Event.PUSH),
            "",
            List.of(),
            false,
            false,
            Step.END,
            List.of(),
            List.of(),
            List.of(),
            "",
            "");
    return new StepScript(endsChapter, Map.of(), List.of(), false, List.of(step), List.of());
  }

  /**
   * The chapter "one" with the issue #1 and the pull request #2, as it is when it has just opened.
   */
  static ChapterRun openChapter(ObjectId base, ObjectId scaffold) {
    ChapterRun.Branch branch =
        new ChapterRun.Branch(
            "one", base.name(), scaffold.name(), scaffold.name(), List.of(), false);
    return ChapterRun.opening(0, "one", START.toEpochMilli())
        .with(branch)
        .withIssue(1)
        .withPull(2)
        .inPhase(ChapterRun.Phase.OPEN);
  }

  static Run run(ChapterRun current) {
    Run.Enrolment enrolment = Run.Enrolment.now(1, 1, "en", "", Clock.fixed(START, ZoneOffset.UTC));
    return Run.starting(1, enrolment, "edition").with(current);
  }
}
