package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.Crypto;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.Team;
import dev.repoquest.server.accounts.RoleTeams;
import dev.repoquest.server.accounts.UserIdentities;
import dev.repoquest.server.db.MissingRecords;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Matches stored classes with teams on Forgejo; no other class may. An id is not enough, since a
 * Forgejo that was put back to an older copy gives ids out again. A class whose team is gone, or
 * whose id is another team's now, is set aside, and brought back if the team returns.
 */
record TeamIdentities(
    Forgejo forgejo, RoleTeams roleTeams, UserIdentities users, ClassTable table) {
  private static final String DESCRIPTION = "RepoQuest class ";
  private static final Pattern KEY = Pattern.compile(DESCRIPTION + "(\\p{XDigit}{16})");

  /** Forgejo keeps no time of creation for a team, so a new one is given a key. */
  static String newDescription() {
    return DESCRIPTION + HexFormat.of().formatHex(Crypto.randomBytes(8));
  }

  ClassTeam read(Team team) {
    String organization = team.organization().name();
    Matcher key = KEY.matcher(team.description());
    boolean ours = key.find() && organization.equalsIgnoreCase(roleTeams.organization());
    return new ClassTeam(
        team.id(), organization, team.name(), ours, ours ? key.group(1) : "", "", false);
  }

  /** Makes the class that is stored under a team's id be that team, and returns it. */
  ClassTeam recognize(ClassTeam seen) throws IOException {
    if (!reconcile(seen.id(), Optional.of(seen))) {
      table.remember(seen);
    }
    return table.find(seen.id()).orElseThrow();
  }

  /**
   * Asks Forgejo, and says whether a class is stored under this id, and is the team that has it.
   */
  boolean confirm(long id) throws IOException {
    return reconcile(id, forgejo.admin().teams().withId(id).map(this::read));
  }

  /** Brings back the classes whose teams have returned. */
  void lookForMissing() throws IOException {
    for (MissingRecords.Missing missing : missing().all(MissingRecords.Kind.CLASS)) {
      confirm(missing.formerId());
    }
  }

  private boolean reconcile(long id, Optional<ClassTeam> seen) throws IOException {
    users.forgejoIdentity().confirm();
    return missing()
        .exclusively(
            MissingRecords.Kind.CLASS,
            () -> {
              Optional<ClassTeam> stored = table.find(id);
              if (stored.isPresent() && (seen.isEmpty() || !isSame(stored.get(), seen.get()))) {
                forgejo.requireFullView();
                missing().setAside(MissingRecords.Kind.CLASS, id);
              }
              if (seen.isEmpty() || (table.find(id).isEmpty() && !bringBack(seen.get()))) {
                return false;
              }
              table.remember(seen.get());
              return true;
            });
  }

  private boolean bringBack(ClassTeam seen) throws IOException {
    for (MissingRecords.Missing missing : missing().all(MissingRecords.Kind.CLASS)) {
      if (missing.formerId() == seen.id() && isSame(table.find(missing.id()).orElseThrow(), seen)) {
        missing().bringBack(missing);
        return true;
      }
    }
    return false;
  }

  /** A team without a key is the same if it has kept its name, or most of its learners. */
  private boolean isSame(ClassTeam stored, ClassTeam seen) throws IOException {
    if (!seen.key().isEmpty()) {
      return seen.key().equals(stored.key());
    }
    if (seen.fullName().equalsIgnoreCase(stored.fullName())) {
      return true;
    }
    Set<String> present =
        forgejo.admin().teams().members(seen.id()).stream().map(Account::login).collect(toSet());
    List<ClassTable.Member> learners = table.learners(stored.id());
    return 2 * learners.stream().filter(learner -> present.contains(learner.login())).count()
        > learners.size();
  }

  private MissingRecords missing() {
    return new MissingRecords(table.database());
  }
}
