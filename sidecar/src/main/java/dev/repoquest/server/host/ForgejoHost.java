package dev.repoquest.server.host;

import dev.repoquest.base.AsyncCall;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.git.Repositories;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.course.Coursework;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.host.TestQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Repository;

/** Runs that live in their learners' own repositories on Forgejo. */
public final class ForgejoHost implements Host {
  private static final int MAX_DESCRIPTION = 255;

  private final Forgejo forgejo;
  private final LearnerAccounts learners;
  private final RunRepositories repositories;
  private final HostLinks links;
  private final Path mirrors;
  private final Optional<TestQueue> testQueue;
  private final Coursework coursework;
  private final CrossRepoReferences references;

  /** {@code mirrors} is a cache, which may be deleted at any time. */
  public ForgejoHost(
      Forgejo forgejo,
      LearnerAccounts learners,
      HostLinks links,
      Path mirrors,
      Optional<TestQueue> testQueue,
      Coursework coursework) {
    this.coursework = coursework;
    this.testQueue = testQueue;
    this.forgejo = forgejo;
    this.learners = learners;
    this.repositories = new RunRepositories(forgejo);
    this.links = links;
    this.mirrors = mirrors;
    this.references = new CrossRepoReferences(forgejo.publicUrl());
  }

  @Override
  public Optional<RepoRef> create(Run run, Quest quest) throws IOException {
    String learner = activeLogin(run);
    String owner =
        switch (quest.rules().workflow()) {
          case BRANCH -> learner;
          case FORK -> Forgejo.BOT;
        };
    String name = run.repository().name();
    // The description tells a repository that an interrupted call made from any other of its name.
    String marker = "RepoQuest run " + run.enrolment().key();
    try {
      return Optional.of(
          RunRepositories.refTo(forgejo.admin().repositories().createPrivate(owner, name, marker)));
    } catch (Refused e) {
      if (e.isAnyOf(Refusal.FORBIDDEN, Refusal.INVALID)) {
        throw new RunBlocked(WaitReason.CREATION_REFUSED);
      }
      if (!e.isAnyOf(Refusal.CONFLICT)) {
        throw e;
      }
      return Refused.orEmpty(
              forgejo.admin().repository(owner, name)::get, Refusal.MOVED, Refusal.NOT_FOUND)
          .filter(existing -> existing.description().equals(marker))
          .map(RunRepositories::refTo);
    }
  }

  @Override
  public void prepare(Run run, Quest quest) throws IOException {
    Optional<RepoInfo> found = repositories.find(run).filter(repository -> !repository.archived());
    if (found.isEmpty()) {
      return;
    }
    RepositoryApi repository = forgejo.admin().repository(found.get());
    IORunnable admission =
        switch (quest.rules().workflow()) {
          case BRANCH -> () -> admitBot(repository);
          case FORK -> () -> admitLearner(repository, run);
        };
    String description =
        StringUtils.abbreviate(Escaping.oneLine(quest.about().description()), MAX_DESCRIPTION);
    AsyncCall.together(admission, () -> repository.setUpForQuest(description));
  }

  @Override
  public Optional<HostedRepo> open(Run run) throws IOException {
    Optional<Account> learner;
    Optional<RepoInfo> writable;
    try (AsyncCall<Optional<RepoInfo>> asBot = AsyncCall.start(() -> repositories.findAsBot(run))) {
      learner = learners.account(run.learner());
      writable = asBot.get();
    }
    if (learner.isEmpty()) {
      return Optional.empty();
    }
    Optional<RepoInfo> repository = writable.isPresent() ? writable : repositories.find(run);
    if (repository.isEmpty()) {
      return Optional.empty();
    }
    RepoRef ref = RunRepositories.refTo(repository.get());
    if (writable.isEmpty() && run.unfinished() && !repository.get().archived()) {
      admitBot(forgejo.admin().repository(repository.get()));
    }
    Mirror git =
        new Mirror(
            forgejo,
            Mirrors.use(mirrors, run),
            ref,
            references,
            () -> ref.owner().equals(Forgejo.BOT) ? List.of() : learners.tokens(run.learner()));
    return Optional.of(new ForgejoRepo(forgejo, repository.get(), learner.get(), git));
  }

  @Override
  public Repository workspace(Run run) throws IOException {
    return Repositories.bare(Mirrors.use(mirrors, run));
  }

  @Override
  public String escapeReferences(String text) {
    return references.escape(text);
  }

  @Override
  public HostLinks links() {
    return links;
  }

  @Override
  public Optional<TestQueue> testQueue() {
    return testQueue;
  }

  @Override
  public Optional<Coursework> coursework() {
    return Optional.of(coursework);
  }

  private String activeLogin(Run run) throws IOException {
    return learners
        .account(run.learner())
        .filter(account -> !account.suspended())
        .orElseThrow(() -> new RunBlocked(WaitReason.SUSPENDED))
        .login();
  }

  private void admitLearner(RepositoryApi upstream, Run run) throws IOException {
    if (!upstream.addCollaborator(activeLogin(run), RepositoryApi.Access.READ)) {
      throw new RunBlocked(WaitReason.BOT_REFUSED);
    }
  }

  private static void admitBot(RepositoryApi repository) throws IOException {
    if (!repository.addCollaborator(Forgejo.BOT, RepositoryApi.Access.WRITE)) {
      throw new RunBlocked(WaitReason.BOT_REFUSED);
    }
  }
}
