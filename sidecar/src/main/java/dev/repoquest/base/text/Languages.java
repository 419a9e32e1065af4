package dev.repoquest.base.text;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The built-in messages under an operator's rewordings and translations. */
public final class Languages {
  private static final Pattern TRANSLATION = Pattern.compile("messages_([\\w-]+)\\.properties");

  private final Messages fallback;
  private final Map<String, Messages> translations = new HashMap<>();

  private Languages(Messages fallback) {
    this.fallback = fallback;
  }

  public static Languages builtIn() {
    return new Languages(Messages.builtIn());
  }

  /** Reads {@code messages.properties} and each {@code messages_<language>.properties} there. */
  public static Languages read(Path folder) throws IOException {
    Path rewording = folder.resolve("messages.properties");
    Messages builtIn = Messages.builtIn();
    Languages languages =
        new Languages(
            Files.exists(rewording)
                ? builtIn.overriddenBy(rewording, builtIn.language())
                : builtIn);
    // "de" sorts before "de_CH", which builds on it.
    SortedMap<String, Path> files = new TreeMap<>();
    for (Path file : Folders.list(folder)) {
      Matcher name = TRANSLATION.matcher(Folders.name(file));
      if (name.matches()) {
        files.put(normalize(name.group(1)), file);
      }
    }
    for (Map.Entry<String, Path> file : files.entrySet()) {
      languages.translations.put(
          file.getKey(), languages.in(file.getKey()).overriddenBy(file.getValue(), file.getKey()));
    }
    return languages;
  }

  /** The messages for a tag such as {@code pt-BR}, else for {@code pt}, else the default ones. */
  public Messages in(@Nullable String language) {
    String tag = normalize(requireNonNullElse(language, ""));
    Messages general = translations.getOrDefault(tag.replaceFirst("-.*", ""), fallback);
    return translations.getOrDefault(tag, general);
  }

  private static String normalize(String tag) {
    return tag.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
