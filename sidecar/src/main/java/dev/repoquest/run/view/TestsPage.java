package dev.repoquest.run.view;

import dev.repoquest.base.Urls;
import dev.repoquest.grading.TestReport;
import dev.repoquest.quest.Chapter;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One result in full: every test, and all that they printed.
 *
 * @param verdict null if nothing has been tested
 * @param report null until there is a result, and for one so old that only its verdict is kept
 */
public record TestsPage(
    RunText text,
    Site site,
    ChapterRun chapterRun,
    @Nullable Verdict verdict,
    @Nullable TestReport report) {
  /** What to add to Forgejo's home page to see a commit's result or, with none, the latest. */
  public static String query(Run run, String label, String commit) {
    return "?rq=tests&run="
        + run.id()
        + "&chapter="
        + Urls.segment(label)
        + (commit.isEmpty() ? "" : "&commit=" + commit);
  }

  public String title() {
    return text.quest().find(chapterRun.label()).map(Chapter::title).orElse(chapterRun.label());
  }

  /** The chapter's pull request or, failing that, the repository. */
  public String back() {
    return Ticket.Id.of(Ticket.Kind.PULL, chapterRun.pull())
        .map(pull -> text.links().ticket(text.run(), pull))
        .orElse(text.links().repository(text.run()));
  }
}
