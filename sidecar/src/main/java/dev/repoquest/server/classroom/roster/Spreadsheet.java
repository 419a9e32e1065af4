package dev.repoquest.server.classroom.roster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of a CSV file, or of the first sheet of an .xlsx file. Its content tells which it
 * is.
 */
final class Spreadsheet {
  private static final int MAX_BYTES = 4 << 20;
  private static final long MAX_UNPACKED_BYTES = 24 << 20;
  private static final int MAX_ROWS = 10_000;
  private static final int MAX_COLUMNS = 60;
  private static final int MAX_CELL = 200;

  /**
   * Bytes that no name has in the code page of western Europe and the Americas. Read as UTF-8, they
   * show as unreadable.
   */
  private static final Pattern OTHER_CODE_PAGE =
      Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2-\\xC5][\\x80-\\xBF]");

  /** A row that is not empty. Its {@code number} is the one that a spreadsheet shows. */
  record Row(long number, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    List<String> filledCells() {
      return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
  }

  private Spreadsheet() {}

  static List<Row> read(InputStream file) throws IOException {
    byte[] bytes = file.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge();
    }
    boolean isZip = new String(bytes, 0, Math.min(3, bytes.length), ISO_8859_1).equals("PK\3");
    return isZip ? readWorkbook(bytes) : readCsv(decode(bytes));
  }

  private static List<Row> readWorkbook(byte[] bytes) {
    try {
      requireSmallWhenUnpacked(bytes);
      try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes));
          Stream<org.dhatim.fastexcel.reader.Row> rows = workbook.getFirstSheet().openStream()) {
        return filled(rows.map(row -> row(row.getRowNum(), row.stream().map(Spreadsheet::text))));
      }
    } catch (Failure e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Failure.badInput(
          "The roster is not an .xlsx file that can be read. In the spreadsheet, save it as \"CSV"
              + " UTF-8\".");
    }
  }

  private static void requireSmallWhenUnpacked(byte[] bytes) throws IOException {
    long size = 0;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream content = zip.getInputStream(entry)) {
          size += IOUtils.skip(content, MAX_UNPACKED_BYTES + 1 - size);
        }
        if (size > MAX_UNPACKED_BYTES) {
          throw tooLarge();
        }
      }
    }
  }

  /** A student id that was typed as a number may be stored with an exponent, or as 123.0. */
  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return cell.getValue() instanceof BigDecimal number && Math.abs(number.scale()) < 30
        ? number.stripTrailingZeros().toPlainString()
        : cell.getText();
  }

  private static String decode(byte[] bytes) {
    try {
      return TextFile.decode(bytes);
    } catch (TextFile.Undecodable e) {
      if (new String(bytes, ISO_8859_1).indexOf('\0') >= 0) {
        throw Failure.badInput(
            "The roster is not a text file. In the spreadsheet, save it as .xlsx or \"CSV"
                + " UTF-8\".");
      }
      // Excel's plain CSV, which does not say what code page it is in.
      return OTHER_CODE_PAGE.matcher(new String(bytes, ISO_8859_1)).find()
          ? new String(bytes, UTF_8)
          : new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** The separator is whichever splits the most rows. */
  private static List<Row> readCsv(String text) throws IOException {
    char separator =
        Stream.of('\t', ';', ',')
            .max(
                Comparator.comparingLong(
                    each ->
                        text.lines()
                            .filter(line -> line.replaceAll("\"[^\"]*\"", "").indexOf(each) >= 0)
                            .count()))
            .orElseThrow();
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(false)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return filled(parser.stream().map(record -> row(record.getRecordNumber(), record.stream())));
    } catch (UncheckedIOException e) {
      throw Failure.badInput(
          "The roster has a quotation mark that is never closed. Save it again as CSV.");
    }
  }

  private static List<Row> filled(Stream<Row> rows) {
    List<Row> filled =
        rows.filter(row -> !row.filledCells().isEmpty()).limit(MAX_ROWS + 1).toList();
    if (filled.size() > MAX_ROWS) {
      throw tooLarge();
    }
    return filled;
  }

  private static Row row(long number, Stream<String> cells) {
    return new Row(number, cells.limit(MAX_COLUMNS).map(Spreadsheet::clean).toList());
  }

  /** Also takes off the apostrophe that keeps an exported cell from being a formula. */
  private static String clean(String cell) {
    String text =
        cell.replaceAll("[\\p{Z}\\p{Cc}\\u200B\\uFEFF\\u200E\\u200F]+", " ")
            .strip()
            .replaceFirst("^'(?=[=+@-])", "");
    return StringUtils.left(Normalizer.normalize(text, Normalizer.Form.NFC), MAX_CELL);
  }

  private static Failure tooLarge() {
    return Failure.tooLarge(
        "The roster has more than 4 MB or 10,000 rows. Keep only one class's names, addresses and"
            + " ids.");
  }
}
