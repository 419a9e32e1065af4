package dev.repoquest.local.book;

import dev.repoquest.base.Urls;
import dev.repoquest.base.text.Markdown;
import dev.repoquest.base.text.Messages;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Numbering;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.Template;
import dev.repoquest.quest.TemplateValues;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** A quest's templates as the HTML of one book. It notes the assets that they use. */
final class BookText {
  private static final String ASSETS = "assets";
  private static final Pattern NOTE_START = Pattern.compile("\\{\\{\\s*#\\s*instructor\\s*}}");
  private static final Pattern NOTE_END = Pattern.compile("\\{\\{\\s*/\\s*instructor\\s*}}");

  private final Quest quest;
  private final BookOptions options;
  private final Messages messages;
  private final TemplateValues templateValues;
  private final Map<String, String> numbers = new HashMap<>();
  private final Set<String> assets = new TreeSet<>();

  BookText(Quest quest, BookOptions options, Messages messages) {
    this.quest = quest;
    this.options = options;
    this.messages = messages;
    this.templateValues =
        new TemplateValues(
                ASSETS,
                "https://example.org/you/" + quest.about().repositoryName(),
                quest.about().repositoryName())
            .definedBy(quest, options.variant(), "", messages)
            .flag(TemplateValues.INSTRUCTOR, options.instructor());
    TemplateValues.FORK_VALUES.forEach(
        fact -> templateValues.value(fact, messages.get("book.fact." + fact)));
    for (Numbering.Target target : Numbering.of(quest)) {
      numbers.put(target.id(), target.name(messages));
      String place =
          options.print() ? "#" : file(quest.chapter(target.chapter())) + "#" + Markdown.ID_PREFIX;
      templateValues.value(
          "ref." + target.id(),
          "[" + target.name(messages) + "](" + place + Urls.segment(target.id()) + ")");
    }
  }

  String html(String template) {
    String boxed =
        NOTE_START
            .matcher(template)
            .replaceAll(
                "$0\n\n<aside>\n\n**"
                    + Matcher.quoteReplacement(messages.get("book.note"))
                    + "**\n\n");
    String markdown =
        plain(
            options.instructor()
                ? NOTE_END.matcher(boxed).replaceAll("\n\n</aside>\n\n$0")
                : template);
    String captioned =
        Numbering.FIGURE
            .matcher(markdown)
            .replaceAll(
                figure ->
                    Matcher.quoteReplacement(
                        "\n\n<figure id=\""
                            + Markdown.ID_PREFIX
                            + figure.group(3)
                            + "\">\n\n"
                            + figure.group(1)
                            + "\n\n<figcaption><b>"
                            + number(figure.group(3))
                            + "</b> "
                            + StringEscapeUtils.escapeHtml4(figure.group(2))
                            + "</figcaption></figure>\n\n"));
    return Markdown.html(captioned, document -> {}, this::use, this::use);
  }

  String plain(String template) {
    return Template.of(template, templateValues).render();
  }

  String number(String id) {
    return numbers.getOrDefault(id, "");
  }

  /** A label may hold characters that no file name should. */
  String file(Chapter chapter) {
    return (quest.indexOf(chapter.label()) + 1)
        + "-"
        + chapter.label().replaceAll("[^\\w-]", "_")
        + ".html";
  }

  /**
   * The paths of the assets that the text so far links to. One that only a note uses is not a
   * student's.
   */
  Set<String> assets() {
    return assets;
  }

  private String use(String url) {
    if (url.startsWith(ASSETS + "/")) {
      assets.add(Urls.decode(url.substring(ASSETS.length() + 1).replaceFirst("[?#].*", "")));
    }
    return url;
  }
}
