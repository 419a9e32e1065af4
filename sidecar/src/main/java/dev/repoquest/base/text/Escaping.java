package dev.repoquest.base.text;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Makes any text safe to put in a shell command, in Markdown, on a terminal or in a log. */
public final class Escaping {
  private Escaping() {}

  /** Quotes a word for a POSIX shell, unless it is plain. */
  public static String shell(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String shell(List<String> command) {
    return command.stream().map(Escaping::shell).collect(joining(" "));
  }

  /** Without the control characters that would drive a terminal; line ends and tabs stay. */
  public static String printable(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
  }

  /** Text that Markdown shows as it is, on one line. */
  public static String markdown(String text) {
    return text.replaceAll("\\s+", " ").replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }

  /** A Markdown code block whose fence the content cannot close. */
  public static String fenced(String code) {
    String fence = "```";
    while (code.contains(fence)) {
      fence += "`";
    }
    return fence + "\n" + code.stripTrailing() + "\n" + fence;
  }

  /** Printable and on one line, as for a log. */
  public static String oneLine(String text) {
    return printable(text).replaceAll("\\s+", " ").strip();
  }
}
