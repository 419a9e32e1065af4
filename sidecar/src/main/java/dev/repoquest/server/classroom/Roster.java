package dev.repoquest.server.classroom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.TextFile;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A spreadsheet of learners, matched with Forgejo's accounts by user name or e-mail address. */
public record Roster(List<Row> matched, List<Row> unmatched) {
  private static final int MAX_BYTES = 4 << 20;
  private static final Pattern KEY_HEADING =
      Pattern.compile(
          "(?i)(\\w+ )?(e-?mail([ _-]?address)?|mail|user([ _-]?name)?|login([ _-]?id)?|account)");

  /**
   * One row of the sheet.
   *
   * @param login of the account that it names; empty if it names none
   */
  public record Row(long number, String text, String login) {}

  static Roster read(InputStream file, List<Account> accounts) throws IOException {
    Map<String, String> logins = new HashMap<>();
    for (Account account : accounts) {
      if (!Set.of(Forgejo.ADMIN, Forgejo.BOT).contains(account.login())) {
        logins.put(key(account.login()), account.login());
        logins.put(key(account.email()), account.login());
      }
    }
    logins.remove("");
    List<CSVRecord> records = parse(decode(file.readNBytes(MAX_BYTES + 1)));
    Optional<CSVRecord> heading =
        records.stream().limit(20).filter(record -> !keyColumns(record).isEmpty()).findFirst();
    List<Row> matched = new ArrayList<>();
    List<Row> unmatched = new ArrayList<>();
    for (CSVRecord record :
        records.subList(heading.map(records::indexOf).orElse(-1) + 1, records.size())) {
      String text =
          record.stream().map(Roster::trim).filter(cell -> !cell.isEmpty()).collect(joining(", "));
      String login =
          keys(record, heading).map(logins::get).filter(Objects::nonNull).findFirst().orElse("");
      if (!text.isEmpty()) {
        (login.isEmpty() ? unmatched : matched).add(new Row(record.getRecordNumber(), text, login));
      }
    }
    if (matched.isEmpty() && unmatched.isEmpty()) {
      throw Failure.badInput(
          "The roster has no learners. Give each a row with their user name or e-mail address.");
    }
    return new Roster(matched, unmatched);
  }

  /** Addresses come first, since a first name may happen to be somebody else's user name. */
  private static Stream<String> keys(CSVRecord record, Optional<CSVRecord> heading) {
    List<String> cells =
        heading
            .map(
                found -> keyColumns(found).stream().filter(record::isSet).map(record::get).toList())
            .orElseGet(record::toList);
    List<String> addresses = cells.stream().filter(cell -> cell.indexOf('@') > 0).toList();
    return Stream.concat(
            addresses.stream(),
            heading.isEmpty() && !addresses.isEmpty() ? Stream.empty() : cells.stream())
        .map(Roster::key);
  }

  private static List<Integer> keyColumns(CSVRecord record) {
    return IntStream.range(0, record.size())
        .filter(column -> KEY_HEADING.matcher(trim(record.get(column))).matches())
        .boxed()
        .toList();
  }

  private static String decode(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw Failure.tooLarge("The roster is larger than 4 MB. Keep only the names and addresses.");
    }
    try {
      return TextFile.decode(bytes);
    } catch (TextFile.Undecodable e) {
      if (new String(bytes, ISO_8859_1).indexOf('\0') >= 0) {
        throw Failure.badInput(
            "The roster is not a text file. In the spreadsheet, save it as \"CSV UTF-8\".");
      }
      // Excel's plain CSV. The names and addresses that are matched are ASCII in any code page.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** The separator is whichever splits the most rows. */
  private static List<CSVRecord> parse(String text) throws IOException {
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
      return parser.getRecords();
    } catch (UncheckedIOException e) {
      throw Failure.badInput(
          "The roster has a quotation mark that is never closed. Save it again as CSV.");
    }
  }

  private static String key(String cell) {
    return trim(cell)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(@|mailto:)", "")
        .replaceFirst(".*<(.+)>$", "$1");
  }

  private static String trim(String cell) {
    return cell.replaceAll("[\\s\\p{Z}\\p{Cf}]+", " ").strip();
  }
}
