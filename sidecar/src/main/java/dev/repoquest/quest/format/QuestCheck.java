package dev.repoquest.quest.format;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Location;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Problems;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Numbering;
import dev.repoquest.quest.PostTemplate;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Question;
import dev.repoquest.quest.Template;
import dev.repoquest.quest.TemplateValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/** The rules that a quest must keep, whichever form it came in. */
final class QuestCheck {
  private static final Pattern ASSET =
      Pattern.compile("\\{\\{[{&]?\\s*assets\\s*}?}}/([^\\n\"<>)\\]`?#]+)");
  private static final Pattern UNDESCRIBED =
      Pattern.compile("(?<!\\w)!\\[ *]\\(|<img(?![^>]{0,2000}\\salt=[\"']?[^\"'\\s>])");
  private static final int MAX_TITLE = 255;

  /** The most unknown names for which a near miss is looked for, since each search takes time. */
  private static final int MAX_LOOKS = 2_000;

  private final Quest quest;
  private final Trees trees;
  private final Set<String> assets;
  private final SourceLocations locations;
  private final Problems problems;
  private final TemplateValues templateValues;
  private int looks;

  QuestCheck(
      Quest quest, Trees trees, Set<String> assets, SourceLocations locations, Problems problems) {
    this.quest = quest;
    this.trees = trees;
    this.assets = assets;
    this.locations = locations;
    this.problems = problems;
    this.templateValues =
        new TemplateValues("assets", "repo-url", "repo-name")
            .definedBy(quest, "", "", Messages.builtIn());
  }

  void run() throws IOException {
    if (quest.chapters().size() > QuestLimits.CHAPTERS) {
      throw QuestLimits.exceeded("The quest has more than " + QuestLimits.CHAPTERS + " chapters");
    }
    if (quest.title().isBlank()) {
      problems.error(
          locations.of(quest.about()).atLine(0), "The quest's title is empty. Write one.");
    }
    LabelRules.checkRepositoryName(
        quest.about().repositoryName(), locations.of(quest.about()), problems);
    Set<String> branches = new LinkedHashSet<>(List.of("main", "quest/main", "quest/chapter"));
    for (Chapter chapter : quest.chapters()) {
      LabelRules.checkChapter(chapter.label(), branches, locations.of(chapter), problems);
      checkPost(chapter, chapter.issue());
      checkPost(chapter, chapter.pull());
      chapter.hints().forEach(hint -> checkText(hint, locations.of(hint)));
      chapter
          .script()
          .ifPresent(
              script ->
                  new ScriptCheck(
                          quest, script, locations, problems, templateValues, this::checkSetting)
                      .run());
      chapter.activities().questions().forEach(this::checkQuestion);
      if (quest.forks() && chapter.script().isEmpty()) {
        problems.error(
            locations.of(chapter),
            "With workflow = \"fork\", only steps can finish the chapter \""
                + chapter.label()
                + "\". Give it a steps.toml.");
      }
    }
    checkNames();
    new CodeCheck(trees, locations, problems).run(quest);
    new TestsCheck(quest, trees, locations, problems).run();
  }

  private void checkNames() {
    Map<String, Numbering.Target> ids = new HashMap<>();
    for (Numbering.Target target : Numbering.of(quest)) {
      Numbering.Target first = ids.putIfAbsent(target.id(), target);
      if (first != null && target.kind() != Numbering.Kind.CHAPTER) {
        problems.error(
            locations.of(quest.chapter(target.chapter())),
            "Duplicate id \""
                + target.id()
                + "\": chapter \""
                + first.chapter()
                + "\" has it too. Give each figure and question one of its own.");
      }
    }
    Set<String> taken =
        new HashSet<>(
            new TemplateValues("", "", "")
                .chaptersByTitle(quest)
                .flag(TemplateValues.INSTRUCTOR, false)
                .all());
    Stream<String> values =
        quest.scripts().stream().flatMap(script -> script.values().keySet().stream());
    Stream.concat(quest.rules().variants().stream(), values)
        .filter(name -> !name.matches("[\\w-]+") || !taken.add(name))
        .forEach(
            name ->
                problems.error(
                    locations.of(quest.about()).atLine(0),
                    "The variant or value \""
                        + name
                        + "\" needs a name that nothing else in the quest has, of letters, digits"
                        + " and hyphens."));
  }

  private void checkQuestion(Question question) {
    Stream<String> choices =
        question.choices().stream().flatMap(choice -> Stream.of(choice.text(), choice.feedback()));
    Stream.of(
            Stream.of(question.prompt(), question.explanation()),
            choices,
            question.rightAnswers().stream())
        .flatMap(texts -> texts)
        .forEach(text -> checkSetting(text, locations.of(question)));
    question.parts().forEach(this::checkQuestion);
  }

  /** Text in a TOML file is reported at the table that it is in. */
  private void checkSetting(String text, Location table) {
    checkText(text.replace('\n', ' '), table);
  }

  private void checkPost(Chapter chapter, PostTemplate post) throws IOException {
    Location location = locations.of(post);
    if (post.title().isBlank()) {
      problems.error(
          location, "A title in chapter \"" + chapter.label() + "\" is empty. Write one.");
    } else if (post.title().length() > MAX_TITLE) {
      problems.warning(
          location, "Forgejo cuts titles after " + MAX_TITLE + " characters. Shorten this one.");
    }
    if (post.comments().size() > QuestLimits.COMMENTS) {
      problems.error(
          location,
          "Chapter \""
              + chapter.label()
              + "\" has more than "
              + QuestLimits.COMMENTS
              + " comments on one post. Split the chapter.");
    }
    checkText(post.body(), location);
    for (PostTemplate.Comment comment : post.comments()) {
      if (comment.body().isBlank()) {
        problems.warning(
            locations.of(comment),
            "This comment is empty, so it is left out. Write it, or remove it.");
      }
      checkText(comment.body(), locations.of(comment));
      if (comment.line() != null) {
        checkQuote(chapter, comment.line());
      }
    }
  }

  private void checkText(String text, Location start) {
    try {
      for (Template.Unknown unknown : Template.of(text, templateValues).unknown()) {
        if (unknown.name().startsWith("ref.") && ++looks < MAX_LOOKS) {
          problems.warning(
              start.plus(unknown.line()),
              "Broken reference: no chapter, figure or question has the id \""
                  + unknown.name().substring(4)
                  + "\"."
                  + Suggestions.didYouMean(unknown.name(), templateValues.all()));
        } else if (++looks < MAX_LOOKS
            && unknown.name().matches("[\\w./-]+")
            && !text.contains("${{ " + unknown.name())
            && !text.contains("${{" + unknown.name())) {
          problems.warning(
              start.plus(unknown.line()),
              "The template name \""
                  + unknown.name()
                  + "\" is unknown, so it stays as written."
                  + Suggestions.didYouMean(unknown.name(), templateValues.all()));
        }
      }
    } catch (Template.Broken e) {
      problems.error(start.plus(e.line()), "Broken template: " + e.getMessage());
    }
    UNDESCRIBED
        .matcher(text)
        .results()
        .limit(MAX_LOOKS)
        .forEach(
            image ->
                problems.warning(
                    start.plus(TextFile.lineAt(text, image.start())),
                    "This image has no description. Say what it shows between ![ and ], or in"
                        + " alt."));
    Matcher asset = ASSET.matcher(text);
    while (asset.find() && ++looks < MAX_LOOKS) {
      String rest = Urls.decode(asset.group(1));
      if (assets.stream()
          .noneMatch(
              path ->
                  rest.startsWith(path)
                      && rest.substring(path.length()).matches("[.,;:!']*(\\s.*)?"))) {
        problems.warning(
            start.plus(TextFile.lineAt(text, asset.start())),
            "The asset \""
                + rest.strip()
                + "\" is missing. Add it to assets/."
                + Suggestions.didYouMean(rest, assets));
      }
    }
  }

  private void checkQuote(Chapter chapter, PostTemplate.DiffLine quote) throws IOException {
    boolean after = quote.side() == PostTemplate.Side.RIGHT;
    ObjectId commit =
        ObjectId.fromString(after ? chapter.commits().scaffold() : chapter.commits().start());
    int length = trees.lines(commit, quote.file()).size();
    if (quote.line() < 1 || quote.line() > length) {
      String found =
          trees.file(commit, quote.file()) == null ? "does not exist" : "has " + length + " lines";
      problems.warning(
          locations.of(quote),
          "This comment is on line "
              + quote.line()
              + " of "
              + quote.file()
              + ", which "
              + found
              + (after ? " after" : " before")
              + " the scaffold. Correct it, or it becomes an ordinary comment.");
    }
  }
}
