package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.base.Secret;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forge;
import dev.repoquest.server.accounts.KnownUsers;
import dev.repoquest.server.accounts.Staff;
import dev.repoquest.server.db.MissingTable;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The only way between a stored class and a team on Forgejo. An id alone is none, since a Forgejo
 * that was put back to an older copy gives ids out again. A class whose team is gone, or whose id
 * is another team's now, is set aside, and brought back if the team returns.
 */
record KnownTeams(Forge forge, Staff staff, KnownUsers users, ClassTable table) {
  private static final String DESCRIPTION = "RepoQuest class ";
  private static final Pattern KEY = Pattern.compile(DESCRIPTION + "(\\p{XDigit}{16})");

  /** Forgejo keeps no time of creation for a team, so a new one is given a key. */
  static String newDescription() {
    return DESCRIPTION + HexFormat.of().formatHex(Secret.bytes(8));
  }

  Team read(JsonNode team) {
    String organization = team.at("/organization/username").asText();
    Matcher key = KEY.matcher(team.path("description").asText());
    boolean ours = key.find() && organization.equalsIgnoreCase(staff.organization());
    return new Team(
        team.path("id").asLong(),
        organization,
        team.path("name").asText(),
        ours,
        ours ? key.group(1) : "");
  }

  /** Makes the class that is stored under a team's id be that team, and returns it. */
  Team recognize(Team seen) throws IOException {
    if (!settle(seen.id(), Optional.of(seen))) {
      table.remember(seen);
    }
    return table.find(seen.id()).orElseThrow();
  }

  /**
   * Asks Forgejo, and says whether a class is stored under this id, and is the team that has it.
   */
  boolean confirm(long id) throws IOException {
    return settle(id, forge.admin().find("/teams", id).map(this::read));
  }

  /** Brings back the classes whose teams have returned. */
  void lookForMissing() throws IOException {
    for (MissingTable.Missing missing : missing().all(MissingTable.Kind.CLASS)) {
      confirm(missing.formerId());
    }
  }

  private boolean settle(long id, Optional<Team> seen) throws IOException {
    users.forgejo().confirm();
    return missing()
        .alone(
            MissingTable.Kind.CLASS,
            () -> {
              Optional<Team> stored = table.find(id);
              if (stored.isPresent() && (seen.isEmpty() || !isSame(stored.get(), seen.get()))) {
                forge.requireFullView();
                missing().setAside(MissingTable.Kind.CLASS, id);
              }
              if (seen.isEmpty() || (table.find(id).isEmpty() && !bringBack(seen.get()))) {
                return false;
              }
              table.remember(seen.get());
              return true;
            });
  }

  private boolean bringBack(Team seen) throws IOException {
    for (MissingTable.Missing missing : missing().all(MissingTable.Kind.CLASS)) {
      if (missing.formerId() == seen.id() && isSame(table.find(missing.id()).orElseThrow(), seen)) {
        missing().bringBack(missing);
        return true;
      }
    }
    return false;
  }

  /** A team without a key is the same if it has kept its name, or most of its learners. */
  private boolean isSame(Team stored, Team seen) throws IOException {
    if (!seen.key().isEmpty()) {
      return seen.key().equals(stored.key());
    }
    if (seen.fullName().equalsIgnoreCase(stored.fullName())) {
      return true;
    }
    Set<String> present =
        new Directory(forge.admin())
            .membersOf(seen.id()).stream().map(Directory.Account::login).collect(toSet());
    List<ClassTable.Member> learners =
        table.members(stored.id()).stream().filter(member -> !member.instructor()).toList();
    return 2 * learners.stream().filter(learner -> present.contains(learner.login())).count()
        > learners.size();
  }

  private MissingTable missing() {
    return new MissingTable(table.database());
  }
}
