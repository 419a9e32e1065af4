package dev.repoquest.run.engine;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.host.RunStore;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Visits a run's repository, creating it first if need be, and turns whatever goes wrong into the
 * run's status.
 */
record ReconcileAttempts(Host host, RunStore store, Editions editions, Languages languages) {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
  private static final int ATTEMPTS = 3;

  Run reconcile(ClaimedRun claimed) throws IOException {
    try {
      if (claimed.run().lostRepository()) {
        resumeIfBack(claimed);
      }
      if (!claimed.run().lostRepository() && claimed.run().state() != RunStatus.State.ABANDONED) {
        visitUntilUndisturbed(claimed);
      }
    } catch (RunBlocked e) {
      report(claimed, RunStatus.State.BLOCKED, e.obstacle());
    } catch (IOException e) {
      report(claimed, claimed.run().state(), WaitReason.HOST);
      throw e;
    } catch (RuntimeException | Error e) {
      if (!(e instanceof Failure failure && failure.kind() == Failure.Kind.TOO_LARGE)) {
        report(claimed, claimed.run().state(), WaitReason.FAULT);
        throw e;
      }
      // Trying again would cost as much and end the same, so it waits for the learner's next move.
      claimed.log(String.valueOf(e.getMessage()));
      report(claimed, RunStatus.State.ACTIVE, WaitReason.TOO_LARGE);
    }
    return claimed.run();
  }

  private static void report(ClaimedRun claimed, RunStatus.State state, WaitReason reason)
      throws IOException {
    if (claimed.run().unfinished()) {
      claimed.save(RunStatus.of(state, reason));
    }
  }

  private void resumeIfBack(ClaimedRun claimed) throws IOException {
    Optional<HostedRepo> opened = host.open(claimed.run());
    if (opened.isEmpty()) {
      return;
    }
    opened.get().close();
    Run run = claimed.run();
    if (run.state() == RunStatus.State.FINISHED) {
      claimed.save(RunStatus.of(RunStatus.State.FINISHED, WaitReason.NOTHING));
    } else if (store.isSuperseded(run)) {
      claimed.save(RunStatus.of(RunStatus.State.ABANDONED, WaitReason.STARTED_OVER));
    } else if (run.chapters().isEmpty()) {
      claimed.save(RunStatus.of(RunStatus.State.STARTING, WaitReason.SET_UP));
    } else {
      claimed.save(RunStatus.of(RunStatus.State.ACTIVE, WaitReason.NEXT_CHAPTER));
    }
  }

  private void visitUntilUndisturbed(ClaimedRun claimed) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        visit(claimed);
        return;
      } catch (ReconcileContext.Overtaken e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void visit(ClaimedRun claimed) throws IOException {
    boolean brandNew =
        claimed.run().chapters().isEmpty()
            && !claimed.run().repository().exists()
            && claimed.run().repository().name().isEmpty();
    if (claimed.run().chapters().isEmpty()) {
      provision(claimed, editions.get(claimed.run().edition()).quest());
    }
    Optional<HostedRepo> opened = host.open(claimed.run());
    if (opened.isEmpty()) {
      RunStatus.State state =
          claimed.run().unfinished() ? RunStatus.State.ABANDONED : claimed.run().state();
      claimed.save(RunStatus.of(state, WaitReason.REPOSITORY_DELETED));
      return;
    }
    try (HostedRepo repo = opened.get()) {
      claimed.save(claimed.run().with(repo.ref()));
      if (!claimed.run().unfinished() && claimed.run().toClose().isEmpty()) {
        return;
      }
      Optional<WaitReason> obstacle = repo.obstacle();
      if (obstacle.isPresent()) {
        throw new RunBlocked(obstacle.get());
      }
      Messages messages = languages.in(claimed.run().enrolment().language());
      try (ReconcileContext visit = new ReconcileContext(claimed, host, repo, editions, messages)) {
        new Reconciler(visit).run(brandNew);
      }
    }
  }

  private void provision(ClaimedRun claimed, Quest quest) throws IOException {
    if (!claimed.run().repository().exists()) {
      // All learners' upstreams have one owner, so counting up would take ever longer.
      String name =
          quest.forks()
              ? StringUtils.left(quest.about().repositoryName(), 85)
                  + "-"
                  + claimed.run().enrolment().key().substring(0, 4)
              : quest.about().repositoryName();
      // The name that was being tried comes first: the repository may exist without our knowing.
      Stream<String> tried =
          Stream.of(claimed.run().repository().name()).filter(planned -> !planned.isEmpty());
      Stream<String> numbered = Suggestions.numbered(StringUtils.left(name, 95)).skip(1).limit(999);
      Iterator<String> names =
          Stream.concat(Stream.concat(tried, Stream.of(name)), numbered).iterator();
      while (!claimed.run().repository().exists()) {
        if (!names.hasNext()) {
          throw new RunBlocked(WaitReason.CREATION_REFUSED);
        }
        claimed.save(claimed.run().with(RepoRef.planned(names.next())));
        Optional<RepoRef> created = host.create(claimed.run(), quest);
        if (created.isPresent()) {
          claimed.save(claimed.run().with(created.get()));
        }
      }
      LOG.info("run {}: created {}", claimed.run().id(), claimed.run().repository().fullName());
    }
    host.prepare(claimed.run(), quest);
  }
}
