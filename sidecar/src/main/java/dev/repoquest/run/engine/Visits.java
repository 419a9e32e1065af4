package dev.repoquest.run.engine;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Words;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Place;
import dev.repoquest.run.Run;
import dev.repoquest.run.Status;
import dev.repoquest.run.host.Blocked;
import dev.repoquest.run.host.Editions;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.Repo;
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
record Visits(Host host, RunStore store, Editions editions, Languages languages) {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
  private static final int ATTEMPTS = 3;

  Run reconcile(Ledger ledger) throws IOException {
    try {
      if (ledger.run().lostRepository()) {
        resumeIfBack(ledger);
      }
      if (!ledger.run().lostRepository() && ledger.run().state() != Status.State.ABANDONED) {
        visitUntilUndisturbed(ledger);
      }
    } catch (Blocked e) {
      report(ledger, Status.State.BLOCKED, e.obstacle());
    } catch (IOException e) {
      report(ledger, ledger.run().state(), Awaited.HOST);
      throw e;
    } catch (RuntimeException | Error e) {
      if (!(e instanceof Failure failure && failure.kind() == Failure.Kind.TOO_LARGE)) {
        report(ledger, ledger.run().state(), Awaited.FAULT);
        throw e;
      }
      // Trying again would cost as much and end the same, so it waits for the learner's next move.
      ledger.note(String.valueOf(e.getMessage()));
      report(ledger, Status.State.ACTIVE, Awaited.TOO_LARGE);
    }
    return ledger.run();
  }

  private static void report(Ledger ledger, Status.State state, Awaited awaited)
      throws IOException {
    if (ledger.run().unfinished()) {
      ledger.save(Status.of(state, awaited));
    }
  }

  private void resumeIfBack(Ledger ledger) throws IOException {
    Optional<Repo> opened = host.open(ledger.run());
    if (opened.isEmpty()) {
      return;
    }
    opened.get().close();
    Run run = ledger.run();
    if (run.state() == Status.State.FINISHED) {
      ledger.save(Status.of(Status.State.FINISHED, Awaited.NOTHING));
    } else if (store.isSuperseded(run)) {
      ledger.save(Status.of(Status.State.ABANDONED, Awaited.STARTED_OVER));
    } else if (run.stages().isEmpty()) {
      ledger.save(Status.of(Status.State.STARTING, Awaited.SET_UP));
    } else {
      ledger.save(Status.of(Status.State.ACTIVE, Awaited.NEXT_CHAPTER));
    }
  }

  private void visitUntilUndisturbed(Ledger ledger) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        visit(ledger);
        return;
      } catch (Visit.Overtaken e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void visit(Ledger ledger) throws IOException {
    boolean brandNew =
        ledger.run().stages().isEmpty()
            && !ledger.run().place().exists()
            && ledger.run().place().name().isEmpty();
    if (ledger.run().stages().isEmpty()) {
      provision(ledger, editions.get(ledger.run().edition()).quest());
    }
    Optional<Repo> opened = host.open(ledger.run());
    if (opened.isEmpty()) {
      Status.State state =
          ledger.run().unfinished() ? Status.State.ABANDONED : ledger.run().state();
      ledger.save(Status.of(state, Awaited.REPOSITORY_DELETED));
      return;
    }
    try (Repo repo = opened.get()) {
      ledger.save(ledger.run().with(repo.place()));
      if (!ledger.run().unfinished() && ledger.run().toClose().isEmpty()) {
        return;
      }
      Optional<Awaited> obstacle = repo.obstacle();
      if (obstacle.isPresent()) {
        throw new Blocked(obstacle.get());
      }
      Messages messages = languages.in(ledger.run().enrolment().language());
      try (Visit visit = new Visit(ledger, host, repo, editions, messages)) {
        new Reconciler(visit).run(brandNew);
      }
    }
  }

  private void provision(Ledger ledger, Quest quest) throws IOException {
    if (!ledger.run().place().exists()) {
      // All learners' upstreams have one owner, so counting up would take ever longer.
      String name =
          quest.forks()
              ? StringUtils.left(quest.about().name(), 85)
                  + "-"
                  + ledger.run().enrolment().key().substring(0, 4)
              : quest.about().name();
      // The name that was being tried comes first: the repository may exist without our knowing.
      Stream<String> tried =
          Stream.of(ledger.run().place().name()).filter(planned -> !planned.isEmpty());
      Stream<String> numbered = Words.numbered(StringUtils.left(name, 95)).skip(1).limit(999);
      Iterator<String> names =
          Stream.concat(Stream.concat(tried, Stream.of(name)), numbered).iterator();
      while (!ledger.run().place().exists()) {
        if (!names.hasNext()) {
          throw new Blocked(Awaited.CREATION_REFUSED);
        }
        ledger.save(ledger.run().with(Place.planned(names.next())));
        Optional<Place> created = host.create(ledger.run(), quest);
        if (created.isPresent()) {
          ledger.save(ledger.run().with(created.get()));
        }
      }
      LOG.info("run {}: created {}", ledger.run().id(), ledger.run().place().fullName());
    }
    host.prepare(ledger.run(), quest);
  }
}
