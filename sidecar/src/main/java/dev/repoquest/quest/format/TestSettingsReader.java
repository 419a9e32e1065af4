package dev.repoquest.quest.format;

import dev.repoquest.base.text.TomlTable;
import dev.repoquest.quest.TestSettings;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the table {@code [tests]}. {@link TestsCheck} judges whether its values make sense. */
final class TestSettingsReader {
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,6}) ?([a-z]*)");
  private static final Map<String, Integer> SECONDS = Map.of("", 1, "s", 1, "m", 60, "min", 60);
  private static final Map<String, Integer> MEBIBYTES =
      Map.of("", 1, "m", 1, "mb", 1, "mib", 1, "g", 1024, "gb", 1024, "gib", 1024);

  private TestSettingsReader() {}

  static TestSettings read(TomlTable table) {
    table.allowOnly("report", "editable", "run", "prepare", "timeout", "memory", "image", "gate");
    return new TestSettings(
        table.string("report", TestSettings.DEFAULT.report()),
        table.strings("editable"),
        table.strings("run"),
        table.strings("prepare"),
        amount(table, "timeout", SECONDS, "a number of seconds, such as 30"),
        amount(table, "memory", MEBIBYTES, "a number of MiB, such as 512"),
        table.string("image", ""),
        table.flag("gate"));
  }

  /** A number, which in quotes may have a unit; 0 if there is none. */
  private static int amount(
      TomlTable table, String key, Map<String, Integer> units, String expected) {
    if (!table.has(key)) {
      return 0;
    }
    Matcher written = AMOUNT.matcher(table.get(key).asText().strip().toLowerCase(Locale.ROOT));
    int amount =
        written.matches()
            ? Integer.parseInt(written.group(1)) * units.getOrDefault(written.group(2), 0)
            : 0;
    if (amount == 0) {
      table.error(key, "\"" + key + "\" must be " + expected + ".");
    }
    return amount;
  }
}
