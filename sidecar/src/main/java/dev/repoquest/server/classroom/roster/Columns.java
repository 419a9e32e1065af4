package dev.repoquest.server.classroom.roster;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Which column of a roster holds what, going by its headings. Any other column is never matched
 * with an account.
 */
record Columns(long headingRow, Map<Kind, Integer> positions) {
  private static final int MAX_TITLE_ROWS = 20;

  /** The rows that gradebooks put between their headings and their learners. */
  private static final Pattern NOT_A_LEARNER =
      Pattern.compile(
          "(?i)points( possible)?|date|total|(class )?average|student, test|test student");

  /** Each with its headings, in lower case and without spaces, punctuation or accents. */
  enum Kind {
    EMAIL(
        "(?!parent|guardian).*mail(address|adresse)?|(adressede)?courriel|.*correo(electronico)?"),
    LOGIN(
        "(?!last).*(username|login|loginid)|(student|forgejo)?(user|account)|netid|(anmelde|benutzer)name"),
    ACCOUNT_ID("accountid"),
    STUDENT_ID(
        "sisuserid|student(id|number|no)|id(number|nummer)|matrikel(nummer|nr)|orgdefinedid"),
    ID("id"),
    /** GitHub Classroom's, which holds whatever the instructor chose: names, addresses or ids. */
    IDENTIFIER("(roster)?identifier"),
    NAME("(full|student)?name|student"),
    FIRST_NAME("(first|given|vor)name|prenom|nombre"),
    LAST_NAME("(last|family|sur|nach)name|nom(defamille)?|apellidos?"),
    SECTION("section");

    private final Pattern headings;

    Kind(String headings) {
      this.headings = Pattern.compile(headings);
    }
  }

  /**
   * A sheet with no headings has no positions. A title may well say "Name", so a row that names a
   * key comes first.
   */
  static Columns of(List<Spreadsheet.Row> rows) {
    List<Columns> candidates =
        rows.stream()
            .limit(MAX_TITLE_ROWS)
            .takeWhile(row -> row.cells().stream().noneMatch(Columns::isAddress))
            .map(Columns::read)
            .filter(columns -> !columns.positions().isEmpty())
            .toList();
    return candidates.stream()
        .filter(Columns::hasKey)
        .findFirst()
        .or(() -> candidates.stream().findFirst())
        .orElse(new Columns(0, Map.of()));
  }

  /** Empty for a row that is about nobody. */
  Optional<Person> person(Spreadsheet.Row row) {
    if (row.number() <= headingRow) {
      return Optional.empty();
    }
    Person person = positions.isEmpty() ? guess(row) : byHeadings(row);
    boolean isLabel =
        NOT_A_LEARNER.matcher(person.name()).matches()
            && person.email().isEmpty()
            && person.studentId().isEmpty();
    return Optional.of(person)
        .filter(each -> !isLabel && (each.hasKey() || each.name().matches(".*[\\p{L}\\uFFFD].*")));
  }

  /** The lasting id that RepoQuest's own export gives; empty if there is none. */
  String accountId(Spreadsheet.Row row) {
    return cell(row, Kind.ACCOUNT_ID);
  }

  private Person byHeadings(Spreadsheet.Row row) {
    String identifier = cell(row, Kind.IDENTIFIER);
    boolean identifierIsId = identifier.matches("[^ @]*\\d[^ @]*");
    List<String> keys = List.of(cell(row, Kind.EMAIL), cell(row, Kind.LOGIN), identifier);
    String email =
        keys.stream().filter(Columns::isAddress).findFirst().map(Columns::address).orElse("");
    String login =
        positions.containsKey(Kind.LOGIN) || !email.isEmpty()
            ? cell(row, Kind.LOGIN)
            : cell(row, Kind.EMAIL);
    // In Canvas's export, "ID" is its own number for a learner and not their student id.
    boolean isCanvas = positions.containsKey(Kind.SECTION) && positions.containsKey(Kind.LOGIN);
    return new Person(
        identifierIsId || identifier.isEmpty() || isAddress(identifier) ? name(row) : identifier,
        email,
        first(
            cell(row, Kind.STUDENT_ID),
            isCanvas ? "" : cell(row, Kind.ID),
            identifierIsId ? identifier : ""),
        StringUtils.stripStart(login, "@"),
        isCanvas ? cell(row, Kind.ID) : "",
        cell(row, Kind.SECTION));
  }

  /** Beside a first name, "Name" is the family name. */
  private String name(Spreadsheet.Row row) {
    return (cell(row, Kind.FIRST_NAME)
            + " "
            + first(cell(row, Kind.LAST_NAME), cell(row, Kind.NAME)))
        .strip();
  }

  /**
   * Beside an address, the other cells are a name. Without one, the first cell may be a user name.
   */
  private static Person guess(Spreadsheet.Row row) {
    List<String> cells = row.filledCells();
    String email =
        cells.stream().filter(Columns::isAddress).findFirst().map(Columns::address).orElse("");
    boolean beginsWithLogin = email.isEmpty() && cells.get(0).matches("@?[\\w.-]+");
    String name =
        cells.stream()
            .skip(beginsWithLogin ? 1 : 0)
            .filter(cell -> !isAddress(cell))
            .collect(joining(" "));
    return new Person(
        name, email, "", beginsWithLogin ? StringUtils.stripStart(cells.get(0), "@") : "", "", "");
  }

  private static Columns read(Spreadsheet.Row row) {
    Map<Kind, Integer> positions = new EnumMap<>(Kind.class);
    for (int column = 0; column < row.cells().size(); column++) {
      String heading =
          StringUtils.stripAccents(row.cell(column))
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^a-z0-9]", "");
      for (Kind kind : Kind.values()) {
        if (kind.headings.matcher(heading).matches()) {
          positions.putIfAbsent(kind, column);
        }
      }
    }
    return new Columns(row.number(), positions);
  }

  private boolean hasKey() {
    return Stream.of(Kind.EMAIL, Kind.LOGIN, Kind.STUDENT_ID, Kind.IDENTIFIER)
        .anyMatch(positions::containsKey);
  }

  private String cell(Spreadsheet.Row row, Kind kind) {
    Integer column = positions.get(kind);
    // A program that takes ids for numbers writes 12 as 12.0.
    return column == null ? "" : row.cell(column).replaceFirst("^(\\d+)\\.0$", "$1");
  }

  private static String first(String... values) {
    return Stream.of(values).filter(value -> !value.isEmpty()).findFirst().orElse("");
  }

  private static boolean isAddress(String cell) {
    return address(cell).matches("[^@ ]+@[^@ ]+");
  }

  private static String address(String cell) {
    return cell.replaceFirst(".*<(.+)>$", "$1").replaceFirst("(?i)^mailto:", "");
  }
}
