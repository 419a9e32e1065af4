package dev.repoquest.run.view;

import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Words;
import dev.repoquest.git.Graph;
import dev.repoquest.git.Lines;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Post;
import dev.repoquest.run.Stage;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.lib.ObjectId;

/** Finds the lines that a quest's comments quote in the code that one learner was given. */
public record Quotes(Trees trees, Chapter chapter, Stage stage) {
  private static final int QUOTED_LINES = 4;

  /** Where the quoted line is in the learner's diff; empty if it is not there. */
  public Optional<Post.Quote> follow(Post.Quote quote) throws IOException {
    ObjectId reference = reference(quote);
    ObjectId learners =
        Graph.id(
            quote.side() == Post.Side.RIGHT ? stage.branch().scaffold() : stage.branch().base());
    if (!trees.reader().has(learners)) {
      return Optional.empty();
    }
    String file =
        trees.file(learners, quote.file()) != null
            ? quote.file()
            : trees.renames(reference, learners).getOrDefault(quote.file(), quote.file());
    OptionalInt line =
        Lines.follow(
            trees.lines(reference, quote.file()), quote.line(), trees.lines(learners, file));
    return line.isEmpty()
        ? Optional.empty()
        : Optional.of(new Post.Quote(file, line.getAsInt(), quote.side()));
  }

  /**
   * Markdown to put before a comment that has lost its line: that line and a few before it, as the
   * quest has them.
   */
  public String introduce(Post.Quote quote, Messages messages) throws IOException {
    RawText text = trees.lines(reference(quote), quote.file());
    int end = Math.max(0, Math.min(quote.line(), text.size()));
    String code = text.getString(Math.max(0, end - QUOTED_LINES), end, false);
    return messages.get("comment.about-code", Words.markdown(quote.file()))
        + "\n\n"
        + Words.fenced(code);
  }

  private ObjectId reference(Post.Quote quote) {
    return Graph.id(
        quote.side() == Post.Side.RIGHT ? chapter.commits().scaffold() : chapter.commits().start());
  }
}
