package dev.repoquest.base.text;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Document;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.owasp.html.Handler;
import org.owasp.html.HtmlPolicyBuilder;
import org.owasp.html.HtmlSanitizer;
import org.owasp.html.HtmlStreamRenderer;
import org.owasp.html.PolicyFactory;

/**
 * GitHub-style Markdown as HTML that is safe to put in a page. A short text can describe a huge
 * table, or repeat a long address without end; such a one is shown as it was typed.
 */
public final class Markdown {
  /** Keeps the ids of headings apart from those of the page around them. */
  public static final String ID_PREFIX = "h-";

  private static final int MAX_SOURCE = 512 << 10;
  private static final int MAX_CELLS = 50_000;

  /** HTML may be this many times as long as its source, and {@link #SLACK} more. */
  private static final int MAX_GROWTH = 16;

  private static final int SLACK = 32 << 10;
  private static final int MAX_HTML = 3 << 20;

  /**
   * A parsed text takes many times its size, so few are held at once. Short ones wait for no long
   * one.
   */
  private static final Semaphore LONG_TEXTS = new Semaphore(2, true);

  private static final Semaphore SHORT_TEXTS = new Semaphore(4, true);
  private static final int SHORT = 32 << 10;

  private static final List<Extension> EXTENSIONS =
      List.of(
          TablesExtension.builder().maxCells(MAX_CELLS).build(),
          StrikethroughExtension.create(),
          AutolinkExtension.create(),
          TaskListItemsExtension.create(),
          HeadingAnchorExtension.builder().idPrefix(ID_PREFIX).build());
  private static final Parser PARSER =
      Parser.builder()
          .extensions(EXTENSIONS)
          .maxOpenBlockParsers(100)
          .maxInlineNesting(100)
          .build();
  private static final HtmlRenderer RENDERER =
      HtmlRenderer.builder().extensions(EXTENSIONS).build();

  private Markdown() {}

  /** Parses a text, and returns what {@code reader} makes of it. */
  public static <T> T read(String markdown, Function<Node, T> reader) {
    Semaphore turns = markdown.length() > SHORT ? LONG_TEXTS : SHORT_TEXTS;
    turns.acquireUninterruptibly();
    try {
      return reader.apply(parse(markdown));
    } finally {
      turns.release();
    }
  }

  /** The words in a node, without markup or images. */
  public static String text(Node node) {
    StringBuilder words = new StringBuilder();
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (child instanceof Text text) {
        words.append(text.getLiteral());
      } else if (child instanceof Code code) {
        words.append(code.getLiteral());
      } else if (!(child instanceof Image)) {
        words.append(child instanceof SoftLineBreak ? " " : text(child));
      }
    }
    return words.toString().strip();
  }

  public static String html(String markdown) {
    return html(markdown, document -> {}, UnaryOperator.identity(), UnaryOperator.identity());
  }

  /**
   * Lets {@code edit} change the document, and passes the address of each link and each image
   * through a function, also in raw HTML.
   */
  public static String html(
      String markdown,
      Consumer<Node> edit,
      UnaryOperator<String> links,
      UnaryOperator<String> images) {
    long limit = Math.min(MAX_HTML, (long) MAX_GROWTH * markdown.length() + SLACK);
    return read(
        markdown,
        document -> {
          try {
            edit.accept(document);
            BoundedText rendered = new BoundedText(limit);
            RENDERER.render(document, rendered);
            BoundedText sanitised = new BoundedText(limit);
            HtmlSanitizer.sanitize(
                rendered.toString(),
                policy(links, images)
                    .apply(
                        HtmlStreamRenderer.create(
                            sanitised, Handler.PROPAGATE, Handler.DO_NOTHING)));
            return sanitised.toString();
          } catch (BoundedText.Overflow | StackOverflowError tooMuch) {
            return RENDERER.render(asTyped(markdown));
          }
        });
  }

  private static Node parse(String markdown) {
    try {
      return markdown.length() > MAX_SOURCE ? asTyped(markdown) : PARSER.parse(markdown);
    } catch (IllegalArgumentException | StackOverflowError tooManyCellsOrLevels) {
      return asTyped(markdown);
    }
  }

  private static Node asTyped(String markdown) {
    IndentedCodeBlock text = new IndentedCodeBlock();
    text.setLiteral(StringUtils.abbreviate(markdown, "…", MAX_SOURCE));
    Node document = new Document();
    document.appendChild(text);
    return document;
  }

  private static PolicyFactory policy(UnaryOperator<String> links, UnaryOperator<String> images) {
    String[] headings = {"h1", "h2", "h3", "h4", "h5", "h6"};
    return new HtmlPolicyBuilder()
        .allowElements(headings)
        .allowElements(
            "p", "div", "br", "hr", "blockquote", "pre", "ul", "ol", "li", "dl", "dt", "dd")
        .allowElements(
            "a", "img", "b", "strong", "i", "em", "del", "code", "kbd", "sub", "sup", "mark")
        .allowElements(
            "table",
            "thead",
            "tbody",
            "tr",
            "th",
            "td",
            "details",
            "summary",
            "figure",
            "figcaption",
            "aside")
        .allowElements(
            (name, attributes) ->
                attributes.contains("checkbox") && attributes.contains("disabled") ? name : null,
            "input")
        .allowStandardUrlProtocols()
        .allowAttributes("href")
        .matching((element, name, url) -> links.apply(prefixed(url)))
        .onElements("a")
        .allowAttributes("src")
        .matching((element, name, url) -> images.apply(url))
        .onElements("img")
        .allowAttributes("alt", "title", "width", "height")
        .onElements("img")
        .allowAttributes("id")
        .matching(Pattern.compile(ID_PREFIX + "\\S*"))
        .onElements(Stream.concat(Stream.of(headings), Stream.of("figure")).toArray(String[]::new))
        .allowAttributes("class")
        .matching(Pattern.compile("language-[\\w+#-]+"))
        .onElements("code")
        .allowAttributes("align")
        .onElements("th", "td", "p")
        .allowAttributes("start")
        .onElements("ol")
        .allowAttributes("type")
        .matching(false, "checkbox")
        .onElements("input")
        .allowAttributes("checked", "disabled")
        .onElements("input")
        .toFactory();
  }

  private static String prefixed(String url) {
    return url.startsWith("#") ? "#" + ID_PREFIX + url.substring(1) : url;
  }
}
