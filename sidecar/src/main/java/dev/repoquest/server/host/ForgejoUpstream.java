package dev.repoquest.server.host;

import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.IssueApi;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.forgejo.UserRef;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.host.UpstreamProject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** The bot as the maintainer of the repository that one learner forks. */
record ForgejoUpstream(Forgejo forgejo, RepoInfo upstream, Account learner, Mirror mirror)
    implements UpstreamProject {
  private static final List<String> LABEL_COLOURS =
      List.of("#7057ff", "#0e8a16", "#d73a4a", "#0075ca");

  @Override
  public Optional<RepoRef> fork() throws IOException {
    RepositoryApi asLearner = forgejo.admin().actingAs(learner.login()).repository(upstream);
    Optional<RepoInfo> fork =
        Refused.orEmpty(asLearner::forks, Refusal.FORBIDDEN, Refusal.NOT_FOUND)
            .orElse(List.of())
            .stream()
            .filter(each -> each.owner().id() == learner.id())
            .findFirst();
    if (fork.isPresent() && !letBotRead(fork.get())) {
      throw new RunBlocked(WaitReason.BOT_REFUSED);
    }
    return fork.map(RunRepositories::refTo);
  }

  @Override
  public Map<String, ObjectId> fetch(RepoRef fork) throws IOException {
    return mirror.fetchFork(fork);
  }

  @Override
  public int openIssue(String title, String body, List<String> labels) throws IOException {
    IssueApi issues = api().issues();
    List<IssueApi.Label> existing = issues.labels();
    List<Long> ids = new ArrayList<>();
    for (String name : labels) {
      Optional<IssueApi.Label> label =
          existing.stream().filter(each -> each.name().equals(name)).findFirst();
      String colour = LABEL_COLOURS.get((existing.size() + ids.size()) % LABEL_COLOURS.size());
      ids.add(label.isPresent() ? label.get().id() : issues.createLabel(name, colour).id());
    }
    return Posts.asBot(() -> issues.open(title, body, List.of(), ids)).number();
  }

  @Override
  public void assignLearner(int issue) throws IOException {
    api().issues().assign(issue, learner.login());
  }

  @Override
  public void review(int pull, boolean approve, String body, String marker) throws IOException {
    boolean reviewed =
        api().pulls().reviews(pull).stream()
            .filter(review -> review.isBy(UserRef::isBot))
            .anyMatch(review -> Posts.textOrEmpty(review.body()).strip().endsWith(marker));
    if (!reviewed) {
      api().pulls().review(pull, approve, body);
    }
  }

  @Override
  public boolean merge(int pull, ObjectId head, String title) throws IOException {
    return api().pulls().merge(pull, head.name(), title);
  }

  private boolean letBotRead(RepoInfo fork) throws IOException {
    return forgejo.bot().repositories().withId(fork.id()).isPresent()
        || forgejo.admin().repository(fork).addCollaborator(Forgejo.BOT, RepositoryApi.Access.READ);
  }

  private RepositoryApi api() {
    return forgejo.bot().repository(upstream);
  }
}
