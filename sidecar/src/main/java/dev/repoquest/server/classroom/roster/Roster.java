package dev.repoquest.server.classroom.roster;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.forgejo.Account;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet of learners, and the accounts that they may have.
 *
 * @param matched the rows that name an account, and say nothing against it
 */
public record Roster(List<Row> matched, List<Row> unmatched) {
  /** Why a row is taken for an account. */
  public enum Match {
    LASTING_ID,
    VERIFIED_ADDRESS,
    /** The row is a user name and no more, so the instructor means whoever has it. */
    NAMED,
    /** Anybody can register with an address or a user name that is on a roster. */
    UNVERIFIED_ADDRESS,
    SAME_LOGIN,
    /** The row's user name and its address are not those of one account. */
    CONTRADICTION,
    NONE;

    /** Whether the account may be given the seat without the instructor's word on it. */
    public boolean isCertain() {
      return this == LASTING_ID || this == VERIFIED_ADDRESS || this == NAMED;
    }
  }

  /**
   * One row of the sheet.
   *
   * @param account the one that it may be about, even in a contradiction
   */
  public record Row(
      long number,
      String text,
      Person person,
      @JsonIgnore @Nullable Account account,
      @JsonIgnore Match match) {
    /** Of the account that it names; empty if it names none, or contradicts itself. */
    @JsonProperty
    public String login() {
      return account == null || match == Match.CONTRADICTION ? "" : account.login();
    }

    @JsonProperty("match")
    public String matchName() {
      return Messages.key(match);
    }

    /** How a form says that this row's seat is its account's. */
    public String choice() {
      return number + ":" + (account == null ? "" : account.login());
    }
  }

  /**
   * {@code addressesVerified} says whether Forgejo makes its users prove that an address is theirs.
   */
  public static Roster read(InputStream file, List<Account> accounts, boolean addressesVerified)
      throws IOException {
    List<Spreadsheet.Row> sheet = Spreadsheet.read(file);
    Columns columns = Columns.of(sheet);
    AccountMatcher matcher = new AccountMatcher(accounts, addressesVerified);
    // RepoQuest's own export has a row for each chapter of a learner.
    Map<Person, Row> rows = new LinkedHashMap<>();
    for (Spreadsheet.Row row : sheet) {
      columns
          .person(row)
          .ifPresent(
              person ->
                  rows.putIfAbsent(person, matcher.match(row, person, columns.accountId(row))));
    }
    if (rows.isEmpty()) {
      throw Failure.badInput(
          "The roster has no learners. Give each a row with their name, and their address or"
              + " student id.");
    }
    return new Roster(
        rows.values().stream().filter(row -> !row.login().isEmpty()).toList(),
        rows.values().stream().filter(row -> row.login().isEmpty()).toList());
  }

  /** The first row with a name whose letters could not be read. */
  public Optional<Row> firstUnreadable() {
    return rows().stream().filter(row -> row.person().name().contains("\uFFFD")).findFirst();
  }

  public List<Row> rows() {
    return Stream.concat(matched.stream(), unmatched.stream())
        .sorted(Comparator.comparingLong(Row::number))
        .toList();
  }
}
