package dev.repoquest.run.view;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.LineDiff;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.run.ChapterRun;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.lib.ObjectId;

/** Finds the lines that a quest's comments quote in the code that one learner was given. */
public record LineCommentLocator(Trees trees, Chapter chapter, ChapterRun chapterRun) {
  private static final int QUOTED_LINES = 4;

  /** Where the quoted line is in the learner's diff; empty if it is not there. */
  public Optional<PostTemplate.DiffLine> follow(PostTemplate.DiffLine quote) throws IOException {
    ObjectId reference = reference(quote);
    ObjectId learners =
        CommitGraph.id(
            quote.side() == PostTemplate.Side.RIGHT
                ? chapterRun.branch().scaffold()
                : chapterRun.branch().base());
    if (!trees.reader().has(learners)) {
      return Optional.empty();
    }
    String file =
        trees.file(learners, quote.file()) != null
            ? quote.file()
            : trees.renames(reference, learners).getOrDefault(quote.file(), quote.file());
    OptionalInt line =
        LineDiff.follow(
            trees.lines(reference, quote.file()), quote.line(), trees.lines(learners, file));
    return line.isEmpty()
        ? Optional.empty()
        : Optional.of(new PostTemplate.DiffLine(file, line.getAsInt(), quote.side()));
  }

  /**
   * Markdown to put before a comment that has lost its line: that line and a few before it, as the
   * quest has them.
   */
  public String introduce(PostTemplate.DiffLine quote, Messages messages) throws IOException {
    RawText text = trees.lines(reference(quote), quote.file());
    int end = Math.max(0, Math.min(quote.line(), text.size()));
    String code = text.getString(Math.max(0, end - QUOTED_LINES), end, false);
    return messages.get("comment.about-code", Escaping.markdown(quote.file()))
        + "\n\n"
        + Escaping.fenced(code);
  }

  private ObjectId reference(PostTemplate.DiffLine quote) {
    return CommitGraph.id(
        quote.side() == PostTemplate.Side.RIGHT
            ? chapter.commits().scaffold()
            : chapter.commits().start());
  }
}
