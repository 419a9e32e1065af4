package dev.repoquest.server.classroom;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.UserApi;
import dev.repoquest.run.RepoRef;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The record, on Forgejo, of whom RepoQuest has let into which repository. Forgejo does not say who
 * added a collaborator, and our database may be put back to a copy from before. Each entry is a
 * variable of the admin's account, the one private store that the API offers.
 */
record AccessRecords(UserApi admin) {

  private static final Pattern NAME =
      Pattern.compile("REPOQUEST_READER_(\\d+)_(\\d+)_(\\d+)_(\\d+)");

  /** A repository and a user, each by its id and the second in which it was created. */
  record Entry(long repository, long repositoryCreatedAt, long user, long userCreatedAt) {
    static Entry of(RepoRef repository, Account user) {
      return new Entry(repository.id(), repository.createdAt(), user.id(), user.createdAt());
    }

    private String variableName() {
      return "REPOQUEST_READER_%s_%s_%s_%s"
          .formatted(repository, repositoryCreatedAt, user, userCreatedAt);
    }
  }

  Set<Entry> all() throws IOException {
    return admin.variableNames().stream()
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(name -> new Entry(number(name, 1), number(name, 2), number(name, 3), number(name, 4)))
        .collect(toSet());
  }

  void add(Entry entry) throws IOException {
    admin.addVariable(entry.variableName(), "RepoQuest has let an instructor read a repository");
  }

  void remove(Entry entry) throws IOException {
    admin.deleteVariable(entry.variableName());
  }

  private static long number(Matcher name, int group) {
    return Long.parseLong(name.group(group));
  }
}
