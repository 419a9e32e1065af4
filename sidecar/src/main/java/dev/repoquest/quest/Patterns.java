package dev.repoquest.quest;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.repoquest.base.Failure;

/** The regular expressions of quests. They run in linear time, and are small enough to compile. */
public final class Patterns {
  private static final int MAX_SIZE = 20_000;
  private static final Pattern REPEAT = Pattern.compile("\\{(?:\\d*,)?(\\d{1,6}),?\\}");

  private Patterns() {}

  /** Fills in a pattern's template, so that each value matches its own text and nothing else. */
  public static String fill(String template, TemplateValues templateValues) {
    return Template.of(template, templateValues, Pattern::quote).render();
  }

  /** Whether the pattern is found in the text. {@code ^} and {@code $} are the ends of any line. */
  public static boolean find(String pattern, String text) {
    // Counted repeats are unrolled, and multiply when nested.
    long size = pattern.length();
    for (var repeat = REPEAT.matcher(pattern); repeat.find() && size <= MAX_SIZE; ) {
      size *= Math.max(1, Long.parseLong(repeat.group(1)));
    }
    if (size > MAX_SIZE) {
      throw Failure.badInput("This pattern is too large. Use + or * in place of counted repeats.");
    }
    try {
      return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text).find();
    } catch (PatternSyntaxException e) {
      throw Failure.badInput("This is no RE2 pattern (" + e.getMessage() + "). Correct it.");
    }
  }
}
