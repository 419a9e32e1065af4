package dev.repoquest.server.classroom.roster;

import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the account that a row of a roster may be about, and says how sure that is. */
final class AccountMatcher {
  private final Map<String, Account> byLastingId = new HashMap<>();
  private final Map<String, Account> byLogin = new HashMap<>();
  private final Map<String, Account> byAddress = new HashMap<>();
  private final boolean addressesVerified;

  AccountMatcher(List<Account> accounts, boolean addressesVerified) {
    this.addressesVerified = addressesVerified;
    for (Account account : accounts) {
      if (!Set.of(Forgejo.ADMIN, Forgejo.BOT).contains(account.login())) {
        byLastingId.put(Account.lastingId(account.id(), account.createdAt()), account);
        byLogin.put(key(account.login()), account);
        byAddress.put(key(account.email()), account);
      }
    }
    byAddress.remove("");
  }

  /**
   * A row with a lasting id is about that account or none, since its name may be a stranger's by
   * now.
   */
  Roster.Row match(Spreadsheet.Row row, Person person, String lastingId) {
    String text = String.join(", ", row.filledCells());
    if (!lastingId.isEmpty()) {
      Account account = byLastingId.get(lastingId);
      return new Roster.Row(
          row.number(),
          text,
          person,
          account,
          account == null ? Roster.Match.NONE : Roster.Match.LASTING_ID);
    }
    Account addressed = byAddress.get(key(person.email()));
    Account named = byLogin.get(key(person.login()));
    return new Roster.Row(
        row.number(),
        text,
        person,
        addressed != null ? addressed : named,
        judge(person, addressed, named));
  }

  private Roster.Match judge(Person person, @Nullable Account addressed, @Nullable Account named) {
    if (named != null && !person.email().isEmpty() && !named.equals(addressed)) {
      return Roster.Match.CONTRADICTION;
    }
    if (addressed != null) {
      return addressesVerified && addressed.active()
          ? Roster.Match.VERIFIED_ADDRESS
          : Roster.Match.UNVERIFIED_ADDRESS;
    }
    if (named == null) {
      return Roster.Match.NONE;
    }
    return person.isLoginAlone() ? Roster.Match.NAMED : Roster.Match.SAME_LOGIN;
  }

  private static String key(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
