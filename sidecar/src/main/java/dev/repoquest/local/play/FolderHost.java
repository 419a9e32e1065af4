package dev.repoquest.local.play;

import dev.repoquest.git.Repositories;
import dev.repoquest.git.WorkTree;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Run;
import dev.repoquest.run.host.Host;
import dev.repoquest.run.host.HostLinks;
import dev.repoquest.run.host.HostedRepo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;

/** A run that lives in one repository on disk: the learner's own, or their origin. */
record FolderHost(WorkTree tree, String name, PlayState state, HostLinks links) implements Host {
  /** Where the default branch may have gone. */
  private static final List<String> USUAL_DEFAULTS = List.of("main", "master", "trunk", "default");

  @Override
  public Optional<RepoRef> create(Run run, Quest quest) throws IOException {
    return Optional.of(place(run));
  }

  @Override
  public void prepare(Run run, Quest quest) {
    // A folder has no settings.
  }

  @Override
  public Optional<HostedRepo> open(Run run) throws IOException {
    return Optional.of(
        new FolderRepo(place(run), tree, workspace(run), state.file("tickets.json")));
  }

  @Override
  public Repository workspace(Run run) throws IOException {
    return Repositories.bare(
        state.file("workspace.git"), tree.repository().getCommonDirectory().toPath());
  }

  /** Nothing acts on references here. */
  @Override
  public String escapeReferences(String text) {
    return text;
  }

  private RepoRef place(Run run) throws IOException {
    Set<String> branches = Repositories.refs(tree.repository(), Constants.R_HEADS).keySet();
    String known = run.repository().defaultBranch();
    String defaultBranch =
        Stream.concat(Stream.of(known), USUAL_DEFAULTS.stream())
            .filter(branches::contains)
            .findFirst()
            .orElse(known);
    return new RepoRef(1, 0, "local", name, defaultBranch, "");
  }
}
