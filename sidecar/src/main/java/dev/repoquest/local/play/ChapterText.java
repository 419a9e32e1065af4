package dev.repoquest.local.play;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.view.LineCommentLocator;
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
public record ChapterText(
    ChapterRun chapterRun,
    Chapter chapter,
    String heading,
    List<String> task,
    List<String> starterNotes,
    List<PostTemplate.Comment> lineComments) {
  /** The chapter with that label, or with none the current one. */
  public static ChapterText of(RunText text, @Nullable String label, Trees trees)
      throws IOException {
    Quest quest = text.quest();
    Chapter chapter =
        quest.chapter(requireNonNullElse(label, text.run().current().orElseThrow().label()));
    ChapterRun chapterRun =
        text.run()
            .chapter(chapter.label())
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
                text.restoredFiles(chapterRun),
                text.earlierWork(chapterRun)));
    List<PostTemplate.Comment> lineComments = new ArrayList<>();
    LineCommentLocator locator = new LineCommentLocator(trees, chapter, chapterRun);
    for (PostTemplate.Comment comment : chapter.pull().comments()) {
      String body = text.render(comment.body());
      PostTemplate.DiffLine quote = comment.line();
      if (quote == null) {
        notes.add(body);
      } else if (locator.follow(quote).isPresent()) {
        lineComments.add(new PostTemplate.Comment(body, locator.follow(quote).orElseThrow()));
      } else {
        notes.add(locator.introduce(quote, text.messages()) + "\n\n" + body);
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
    return new ChapterText(chapterRun, chapter, heading, task, notes, lineComments);
  }
}
