package dev.repoquest.server.host;

import dev.repoquest.base.Urls;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Forgejo acts on {@code Closes other/repo#1} with the rights of whoever pushed or posted it, and
 * the bot may write to every run's repository. So no such reference may leave RepoQuest intact.
 */
final class CrossRepoReferences {
  /** Forgejo joins the text on both sides of a hard line break before it looks for references. */
  private static final String BREAK = "(?:(?:\\\\|[ \\t]++)\\r?\\n[ \\t>]*+)";

  private static final Pattern SHORT =
      Pattern.compile("(/(?:[\\w.-]++|" + BREAK + ")++[#!])(?=" + BREAK + "*+\\d++(?![A-Za-z-]))");
  private static final Pattern ADDRESS = Pattern.compile("[^\\s()<>\\[\\]\"']++");
  private static final Pattern TICKET_PATH = Pattern.compile("/(?:issues|pulls)/(?=\\+?\\d)");
  private static final Pattern ELSEWHERE = Pattern.compile("(?i)https?://[\\w.-]+(:\\d+)?/[^:]*");

  /** Invisible, and no part of a reference. */
  private static final String WORD_JOINER = "\u2060";

  private final String host;

  CrossRepoReferences(String forgejoUrl) {
    this.host = URI.create(forgejoUrl).getAuthority().toLowerCase(Locale.ROOT);
  }

  /**
   * Text that reads the same and whose links still work, but that refers to no other repository.
   */
  String escape(String text) {
    String joined = SHORT.matcher(text).replaceAll("$1" + WORD_JOINER);
    return ADDRESS
        .matcher(joined)
        .replaceAll(address -> Matcher.quoteReplacement(escapeAddress(address.group())));
  }

  boolean areIn(String text) {
    return !escape(text).equals(text);
  }

  /** A browser drops the "./" in {@code /issues/./1}, but Forgejo finds no number there. */
  private String escapeAddress(String address) {
    if (ELSEWHERE.matcher(address).matches() && !address.toLowerCase(Locale.ROOT).contains(host)) {
      return address;
    }
    String plain =
        Pattern.compile("%(2[BbFf]|3\\d|[46][1-9A-Fa-f]|[57][0-9Aa])")
            .matcher(address)
            .replaceAll(escape -> Urls.decode(escape.group()));
    Matcher path = TICKET_PATH.matcher(plain);
    return path.find() ? path.replaceAll("$0./") : address;
  }
}
