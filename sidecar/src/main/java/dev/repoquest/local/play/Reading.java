package dev.repoquest.local.play;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Post;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Stage;
import dev.repoquest.run.view.Quotes;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chapter as one learner reads it, in Markdown.
 *
 * @param starterNotes the pull request's text, and those of its comments that are on no line
 */
public record Reading(
    Stage stage,
    Chapter chapter,
    String heading,
    List<String> task,
    List<String> starterNotes,
    List<Post.Comment> lineComments) {
  /** The chapter with that label, or with none the current one. */
  public static Reading of(RunText text, @Nullable String label, Trees trees) throws IOException {
    Quest quest = text.quest();
    Chapter chapter =
        quest.chapter(requireNonNullElse(label, text.run().current().orElseThrow().label()));
    Stage stage =
        text.run()
            .stage(chapter.label())
            .orElseThrow(
                () ->
                    Failure.conflict(
                        "You have not opened the chapter \""
                            + chapter.label()
                            + "\". Finish the ones before it, or skip to it."));

    List<String> task = new ArrayList<>(List.of(text.render(chapter.issue().body())));
    chapter.issue().comments().forEach(comment -> task.add(text.render(comment.body())));
    List<String> notes =
        new ArrayList<>(
            List.of(
                text.render(chapter.pull().body()),
                text.restoredFiles(stage),
                text.earlierWork(stage)));
    List<Post.Comment> lineComments = new ArrayList<>();
    Quotes quotes = new Quotes(trees, chapter, stage);
    for (Post.Comment comment : chapter.pull().comments()) {
      String body = text.render(comment.body());
      Post.Quote quote = comment.quote();
      if (quote == null) {
        notes.add(body);
      } else if (quotes.follow(quote).isPresent()) {
        lineComments.add(new Post.Comment(body, quotes.follow(quote).orElseThrow()));
      } else {
        notes.add(quotes.introduce(quote, text.messages()) + "\n\n" + body);
      }
    }
    task.removeIf(String::isBlank);
    notes.removeIf(String::isBlank);
    String heading =
        text.messages()
            .get(
                "play.chapter",
                quest.indexOf(chapter.label()) + 1,
                quest.chapters().size(),
                chapter.title());
    return new Reading(stage, chapter, heading, task, notes, lineComments);
  }
}
