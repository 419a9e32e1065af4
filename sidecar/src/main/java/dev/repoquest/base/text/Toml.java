package dev.repoquest.base.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.repoquest.base.Failure;

/** Parses TOML into a tree. */
public final class Toml {
  private static final TomlMapper MAPPER = new TomlMapper();

  private Toml() {}

  public static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      boolean pasted = text.lines().skip(line - 1L).findFirst().orElse("").contains("\u00A0");
      throw new Invalid(
          line,
          pasted
              ? "the line has a no-break space, as text copied from a page does"
              : e.getOriginalMessage());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Invalid(1, String.valueOf(e.getMessage()));
    }
  }

  /** The text is not TOML. */
  public static final class Invalid extends Failure {
    private final int line;

    private Invalid(int line, String reason) {
      super(
          Kind.BAD_INPUT,
          "This is not valid TOML (" + reason + "). Check the quotes, commas and brackets here.");
      this.line = line;
    }

    int line() {
      return line;
    }
  }
}
