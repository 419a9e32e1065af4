package dev.repoquest.base.text;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command by which this program is started, where that is not just {@code repo-quest}. */
public final class Launcher {
  /** The launcher script puts its own path here if the PATH has no {@code repo-quest}. */
  public static final String VARIABLE = "REPOQUEST_COMMAND";

  private static final Pattern PLAY_COMMAND =
      Pattern.compile("(?<![\\w/-])repo-quest(?=\\s+play\\b)");

  private Launcher() {}

  /** A text whose {@code repo-quest play} commands work when they are typed as they stand. */
  public static String named(String text, Map<String, String> environment) {
    String path = environment.getOrDefault(VARIABLE, "");
    return path.isEmpty()
        ? text
        : PLAY_COMMAND.matcher(text).replaceAll(Matcher.quoteReplacement(Escaping.shell(path)));
  }
}
