package dev.repoquest.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeFormatter;
import org.eclipse.jgit.merge.MergeResult;

/** Compares and merges text line by line, whatever its encoding and line ends. */
public final class LineDiff {
  private LineDiff() {}

  public static EditList edits(RawText before, RawText after) {
    return new HistogramDiff().diff(RawTextComparator.WS_IGNORE_TRAILING, before, after);
  }

  /**
   * Where a line of {@code before} is in {@code after}, both counted from 1; empty if it is gone.
   */
  public static OptionalInt follow(RawText before, int line, RawText after) {
    return line < 1 || line > before.size()
        ? OptionalInt.empty()
        : follow(edits(before, after), line);
  }

  /** Where some edits leave a line. */
  public static OptionalInt follow(EditList edits, int line) {
    int shift = 0;
    for (Edit edit : edits) {
      if (edit.getEndA() < line) {
        shift += edit.getLengthB() - edit.getLengthA();
      } else if (edit.getBeginA() < line) {
        return OptionalInt.empty();
      }
    }
    return OptionalInt.of(line + shift);
  }

  /** A three-way merge in the line ends of {@code ours}; empty on a conflict. */
  static Optional<byte[]> merge(byte[] base, byte[] ours, byte[] theirs) throws IOException {
    MergeResult<RawText> result =
        new MergeAlgorithm()
            .merge(RawTextComparator.DEFAULT, unified(base), unified(ours), unified(theirs));
    if (result.containsConflicts()) {
      return Optional.empty();
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new MergeFormatter().formatMerge(out, result, List.of("base", "ours", "theirs"), ISO_8859_1);
    String merged = out.toString(ISO_8859_1);
    boolean crlf = hasCrlf(ours) == hasCrlf(base) ? hasCrlf(theirs) : hasCrlf(ours);
    return Optional.of((crlf ? merged.replace("\n", "\r\n") : merged).getBytes(ISO_8859_1));
  }

  /** ISO 8859-1 maps each byte to one character and back, so any other byte survives. */
  static byte[] withoutCarriageReturns(byte[] text) {
    return new String(text, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1);
  }

  private static boolean hasCrlf(byte[] text) {
    return new String(text, ISO_8859_1).contains("\r\n");
  }

  private static RawText unified(byte[] text) {
    return new RawText(withoutCarriageReturns(text));
  }
}
