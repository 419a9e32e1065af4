package dev.repoquest.local.play;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Folders;
import dev.repoquest.base.text.Languages;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.UserConfig;
import dev.repoquest.git.WorkTree;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.Run;
import dev.repoquest.run.engine.Engine;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.view.RunText;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * One run in a folder, open for the length of a command or a request. {@link PlayFolders} makes and
 * opens it, and the caller closes it.
 */
public final class Play implements AutoCloseable {

  private final WorkTree tree;
  private final Optional<LocalOrigin> origin;

  /**
   * Where the engine works: the origin if there is one, and otherwise the learner's own repository.
   */
  private final WorkTree engineRepository;

  private final PlayState state;
  private final HostLinks links;
  private final Engine engine;
  private final Messages messages;

  Play(Repository repository, Map<String, String> environment) throws IOException {
    UserConfig.apply(repository, environment);
    Languages languages = Languages.builtIn();
    this.tree = new WorkTree(repository);
    this.state = new PlayState(repository.getCommonDirectory().toPath());
    this.links = new PlayLinks(state.file("editions").toUri().toString().replaceFirst("/$", ""));
    this.origin =
        state.get(state.read().edition()).quest().scripts().isEmpty()
            ? Optional.empty()
            : Optional.of(LocalOrigin.of(tree, environment));
    this.engineRepository = origin.map(LocalOrigin::bare).orElse(tree);
    this.engine =
        new Engine(
            new FolderHost(engineRepository, Folders.name(tree.folder()), state, links),
            state,
            state,
            languages,
            Clock.systemUTC());
    this.messages = languages.in(null).variant("offline");
  }

  public WorkTree tree() {
    return tree;
  }

  public Messages messages() {
    return messages;
  }

  public PlayTests tests() {
    return new PlayTests(state, tree.folder(), messages);
  }

  public ChapterMoves moves() {
    return new ChapterMoves(this, engine, engineRepository, origin);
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
        edition().repository(), engineRepository.repository().getCommonDirectory().toPath());
  }

  /** Commits all the learner's changes, and says whether there were any. */
  public boolean commit(@Nullable String message) throws IOException {
    return tree.commitAll(
        requireNonNullElse(message, messages.get("play.commit-message", title(run()))));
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

  void abandon() throws IOException {
    engine.abandon(run().id());
  }

  /** Keeps a copy of an edition with the run, so that the run can move to it. */
  void keep(Edition edition) throws IOException {
    state.add(edition);
  }

  @Override
  public void close() {
    origin.ifPresent(beside -> beside.bare().repository().close());
    tree.repository().close();
  }

  /** The title of the current chapter, or of the quest once it is finished. */
  String title(Run run) throws IOException {
    Quest quest = text(run).quest();
    return run.current()
        .flatMap(chapterRun -> quest.find(chapterRun.label()))
        .map(Chapter::title)
        .orElse(quest.title());
  }
}
