package dev.repoquest.base.text;

import static java.util.Objects.requireNonNull;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of all pages and posts, in one language. {@code {0}}, {@code {1}}… stand for arguments.
 */
public final class Messages {
  private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)}");

  private final String language;
  private final Properties texts;

  private Messages(String language, Properties texts) {
    this.language = language;
    this.texts = texts;
  }

  public static Messages builtIn() {
    return new Messages("en", parse(Resources.text("messages.properties"), new Properties()));
  }

  /** These messages, but for those that {@code file} replaces. */
  public Messages overriddenBy(Path file, String newLanguage) throws IOException {
    Properties overrides = parse(TextFile.read(file), texts);
    for (Object key : overrides.keySet()) {
      if (texts.getProperty(key.toString()) == null) {
        throw Failure.badInput(
            file
                + ": There is no message \""
                + key
                + "\"."
                + Suggestions.didYouMean(key.toString(), texts.stringPropertyNames()));
      }
    }
    return new Messages(newLanguage, overrides);
  }

  /** These messages, except that one named {@code <variant>.<key>} stands in for {@code <key>}. */
  public Messages variant(String variant) {
    Properties replaced = new Properties(texts);
    for (String key : texts.stringPropertyNames()) {
      if (key.startsWith(variant + ".")) {
        replaced.setProperty(key.substring(variant.length() + 1), texts.getProperty(key));
      }
    }
    return new Messages(language, replaced);
  }

  /** The tag by which {@link Languages} finds these messages. */
  public String language() {
    return language;
  }

  public String get(String key, Object... arguments) {
    String text = requireNonNull(texts.getProperty(key), key);
    return ARGUMENT
        .matcher(text)
        .replaceAll(
            match -> {
              int index = Integer.parseInt(match.group(1));
              return Matcher.quoteReplacement(
                  index < arguments.length ? String.valueOf(arguments[index]) : match.group());
            });
  }

  /** The message {@code <group>.<constant>}, with the constant in lower case and hyphens. */
  public String of(String group, Enum<?> constant, Object... arguments) {
    return get(group + "." + key(constant), arguments);
  }

  /** Whether {@link #of} has a message for a constant. */
  public boolean has(String group, Enum<?> constant) {
    return texts.getProperty(group + "." + key(constant)) != null;
  }

  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Properties parse(String text, Properties defaults) {
    Properties properties = new Properties(defaults);
    try {
      properties.load(new StringReader(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
