package dev.repoquest.local.play;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.base.text.Suggestions;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.UserConfig;
import dev.repoquest.git.WorkTree;
import dev.repoquest.local.TestCommand;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.format.ShippedQuests;
import dev.repoquest.run.ChapterRun;
import dev.repoquest.run.OfferedPull;
import dev.repoquest.run.Run;
import dev.repoquest.run.RunRequest;
import dev.repoquest.run.RunStatus;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * One quest being played in a folder. The engine holds the rules; this moves the learner's files
 * along.
 */
public final class Play implements AutoCloseable {
  private static final String COMMIT_FIRST =
      "Commit them first, with git or with \"repo-quest play commit\".";
  private static final Duration TEST_TIME = Duration.ofHours(1);

  private final WorkTree tree;
  private final Optional<LocalOrigin> origin;

  /**
   * Where the engine works: the origin if there is one, and otherwise the learner's own repository.
   */
  private final WorkTree home;

  private final PlayState state;
  private final HostLinks links;
  private final Engine engine;
  private final Messages messages;

  private Play(Repository repository, Map<String, String> environment) throws IOException {
    UserConfig.apply(repository, environment);
    Languages languages = Languages.builtIn();
    this.tree = new WorkTree(repository);
    this.state = new PlayState(repository.getCommonDirectory().toPath());
    this.links = new PlayLinks(state.file("editions").toUri().toString().replaceFirst("/$", ""));
    this.origin =
        state.get(state.read().edition()).quest().scripts().isEmpty()
            ? Optional.empty()
            : Optional.of(LocalOrigin.of(tree));
    this.home = origin.map(LocalOrigin::bare).orElse(tree);
    this.engine =
        new Engine(
            new FolderHost(home, Folders.name(tree.folder()), state, links),
            state,
            state,
            languages,
            Clock.systemUTC());
    this.messages = languages.in(null).variant("offline");
  }

  /** Makes a repository in a missing or empty folder, on the first chapter's branch. */
  public static Play start(
      Edition edition, String variant, Path folder, long id, Map<String, String> environment)
      throws IOException {
    Quest quest = edition.quest();
    if (quest.forks()) {
      throw Failure.conflict(
          "\""
              + quest.title()
              + "\" needs Forgejo: it is about forks, issues and reviews, which a folder does not"
              + " have. Start it on a RepoQuest site, or read it with \"repo-quest book\".");
    }
    Run run =
        Run.starting(
            id,
            Run.Enrolment.now(
                0, PlayCatalog.idOf(quest), "en", quest.variant(variant), Clock.systemUTC()),
            edition.id());
    Folders.requireEmpty(folder);
    Repository repository = Repositories.init(folder);
    if (!quest.scripts().isEmpty()) {
      LocalOrigin.create(repository);
    }
    PlayState state = new PlayState(repository.getDirectory().toPath());
    state.add(edition);
    if (ShippedQuests.all().stream().anyMatch(shipped -> shipped.edition().equals(edition.id()))) {
      state.trust(edition.id());
    }
    state.write(run);
    Play play = new Play(repository, environment);
    play.checkOutChapter(play.status());
    return play;
  }

  /** The quest that {@code folder} is in. */
  public static Play open(Path folder, Map<String, String> environment) throws IOException {
    Optional<Repository> repository = Repositories.enclosing(folder);
    if (repository.isEmpty()
        || repository.get().isBare()
        || !new PlayState(repository.get().getCommonDirectory().toPath()).exists()) {
      repository.ifPresent(Repository::close);
      throw Failure.notFound(
          "No quest is being played in "
              + folder
              + ". Change into a quest's folder, or begin one with \"repo-quest play start\".");
    }
    return new Play(repository.get(), environment);
  }

  /** A name for a quest's folder that is still free in {@code parent}. */
  public static Path freeFolder(Path parent, Quest quest) {
    return Suggestions.numbered(quest.about().repositoryName())
        .filter(name -> Files.notExists(parent.resolve(name + "-origin.git")))
        .map(parent::resolve)
        .filter(Files::notExists)
        .findFirst()
        .orElseThrow();
  }

  public WorkTree tree() {
    return tree;
  }

  public Messages messages() {
    return messages;
  }

  /** The run as last stored. */
  public Run run() throws IOException {
    return state.read();
  }

  /** The run, brought up to date with what was done in git. No file of the learner's changes. */
  public Run status() throws IOException {
    return engine.reconcile(run().id());
  }

  public Edition edition() throws IOException {
    return state.get(run().edition());
  }

  public RunText text(Run run) throws IOException {
    return new RunText(run, state.get(run.edition()).quest(), links, messages);
  }

  /** Reads the quest's commits and the learner's together. The caller closes it. */
  public Repository objects() throws IOException {
    return Repositories.bare(
        edition().repository(), home.repository().getCommonDirectory().toPath());
  }

  /** Empty if the quest has no tests. */
  public Optional<TestCommand> testCommand() throws IOException {
    return Optional.of(edition().quest().rules().testCommand())
        .filter(words -> !words.isEmpty())
        .map(TestCommand::new);
  }

  /** Whether the tests may be run without asking. */
  public boolean trusted() throws IOException {
    return testCommand().isEmpty() || state.trusts(run().edition());
  }

  public void trust() throws IOException {
    state.trust(run().edition());
  }

  /** Runs the tests, and says how they went. Passes if there are none. */
  public boolean check(Consumer<String> output) throws IOException {
    Optional<TestCommand> command = testCommand();
    if (command.isEmpty()) {
      output.accept(messages.get("play.no-tests"));
      return true;
    }
    if (!trusted()) {
      throw Failure.forbidden("The tests were not run. Agree to them when asked, or give --yes.");
    }
    boolean passed =
        command.get().run(tree.folder(), Map.of(), TEST_TIME, output) == TestCommand.Outcome.PASSED;
    output.accept(messages.get(passed ? "play.passed" : "play.failed"));
    return passed;
  }

  /** Commits all the learner's changes, and says whether there were any. */
  public boolean commit(@Nullable String message) throws IOException {
    return tree.commitAll(
        requireNonNullElse(message, messages.get("play.commit-message", title(run()))));
  }

  /**
   * Goes to the chapter that the learner has not been to yet, if there is one. Otherwise finishes
   * theirs, provided that {@code tests} agrees, and goes to the next.
   */
  public Run next(boolean force, IOSupplier<Boolean> tests) throws IOException {
    Run run = status();
    ChapterRun.Branch branch = run.current().orElseThrow().branch();
    if (!run.unfinished()
        || (!tree.isOn(branch.name()) && branch.head().equals(branch.scaffold()))) {
      return checkOutChapter(run);
    }
    tree.requireCommitted(COMMIT_FIRST);
    if (run.status().waitReason() == WaitReason.STEPS && !force) {
      throw Failure.conflict(
          "This chapter's steps are not done yet. See \"repo-quest play status\", or go on anyway"
              + " with \"repo-quest play next --force\".");
    }
    checkOutChapter(run);
    if (origin.isPresent()) {
      origin.get().requirePushed(branch.name());
    }
    if (!force && !tests.get()) {
      throw Failure.conflict(
          "The tests fail, so the chapter stays open. Fix that, or go on anyway with \"repo-quest"
              + " play next --force\".");
    }
    tree.requireCommitted(COMMIT_FIRST);
    home.merge(
        branch.name(),
        run.repository().defaultBranch(),
        messages.get("play.merge-message", title(run)));
    Run merged = status();
    // No merge finishes a chapter of steps, or one whose branch was reset to where it began.
    boolean same = merged.unfinished() && merged.chapters().size() == run.chapters().size();
    return checkOutChapter(
        same ? engine.request(run.id(), RunRequest.Action.DONE, "", null) : merged);
  }

  /**
   * Carries out a request and goes to the chapter. What it offers is committed to the chapter's
   * branch.
   */
  public Run request(RunRequest.Action action, String target, @Nullable String seen)
      throws IOException {
    if (action != RunRequest.Action.RESTORE) {
      tree.requireCommitted(COMMIT_FIRST);
    }
    Run run = checkOutChapter(engine.request(status().id(), action, target, seen));
    ChapterRun chapterRun = run.current().orElseThrow();
    OfferedPull offer =
        action == RunRequest.Action.SOLUTION ? chapterRun.solution() : chapterRun.fix();
    if (offer != null && offer.state() == OfferedPull.State.OPEN && !chapterRun.ended()) {
      engine.expectOurPush(
          run.id(), chapterRun.branch().name(), home.tip(offer.branch()).orElseThrow());
      home.merge(offer.branch(), chapterRun.branch().name(), null);
      run = checkOutChapter(status());
      home.delete(offer.branch());
    }
    return run;
  }

  public Run update(Edition edition) throws IOException {
    if (!edition
        .quest()
        .about()
        .repositoryName()
        .equals(edition().quest().about().repositoryName())) {
      throw Failure.badInput(
          "That is another quest, \""
              + edition.quest().title()
              + "\". Name a new version of this one.");
    }
    if (edition.quest().scripts().isEmpty() == origin.isPresent() || edition.quest().forks()) {
      throw Failure.conflict(
          "That version is played in another way, with or without an origin. Start it in a new"
              + " folder.");
    }
    state.add(edition);
    return request(RunRequest.Action.UPDATE, edition.id(), null);
  }

  /** Judges a report of the coach, and returns the answer for its hook. */
  public String coach(byte[] report) throws IOException {
    return new LocalCoach(this, engine).answer(report);
  }

  public Run answer(String question, List<String> values) throws IOException {
    return engine.answer(run().id(), question, values);
  }

  public Run revealHint() throws IOException {
    return engine.revealHint(status().id());
  }

  /** Starts the quest again in another folder. This one stays as it is. */
  public Play restart(Path folder, long id, Map<String, String> environment) throws IOException {
    Play fresh = start(edition(), run().enrolment().variant(), folder, id, environment);
    if (trusted()) {
      fresh.trust();
    }
    engine.abandon(run().id());
    return fresh;
  }

  /** Checks out the chapter's branch, or at the end the default branch. */
  public Run checkOutChapter(Run run) throws IOException {
    boolean stuck =
        run.state() == RunStatus.State.BLOCKED
            || run.status().waitReason().restorable()
            || run.state() == RunStatus.State.ABANDONED;
    if (stuck) {
      throw Failure.conflict(
          text(run).waitingFor()
              + (run.status().waitReason().restorable()
                  ? " Run \"repo-quest play restore\"."
                  : ""));
    }
    String branch =
        run.unfinished()
            ? run.current().orElseThrow().branch().name()
            : run.repository().defaultBranch();
    if (origin.isPresent()) {
      origin.get().updateLocalBranch(run.repository().defaultBranch());
      origin.get().updateLocalBranch(branch);
    }
    tree.switchTo(branch);
    return run;
  }

  @Override
  public void close() {
    origin.ifPresent(beside -> beside.bare().repository().close());
    tree.repository().close();
  }

  private String title(Run run) throws IOException {
    Quest quest = text(run).quest();
    return run.current()
        .flatMap(chapterRun -> quest.find(chapterRun.label()))
        .map(Chapter::title)
        .orElse(quest.title());
  }
}
