package dev.repoquest.local.play;

import dev.repoquest.base.Urls;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostLinks;
import java.util.Objects;
import java.util.Optional;

/**
 * The player's own pages.
 *
 * @param assetsUrl where the assets of all editions are: on our server, or on disk for a terminal
 */
record PlayLinks(String assetsUrl) implements HostLinks {
  static final PlayLinks WEB = new PlayLinks("/editions");

  @Override
  public String repository(Run run) {
    return "/runs/" + run.id();
  }

  @Override
  public String ticket(Run run, Ticket.Id id) {
    boolean task = id.kind() == Ticket.Kind.ISSUE;
    String chapter =
        run.chapters().stream()
            .filter(
                chapterRun ->
                    chapterRun.ended()
                        && Objects.equals(
                            task ? chapterRun.issue() : chapterRun.pull(), id.number()))
            .map(chapterRun -> "?chapter=" + Urls.segment(chapterRun.label()))
            .findFirst()
            .orElse("");
    return repository(run) + chapter + (task ? "#task" : "#starter-code");
  }

  @Override
  public String branch(Run run, String name) {
    return repository(run) + "#work";
  }

  @Override
  public String file(Run run, String commit, String path) {
    return repository(run) + "/files/" + commit + "/" + Urls.path(path);
  }

  @Override
  public Optional<String> cure(Run run, WaitReason obstacle) {
    return Optional.empty();
  }

  @Override
  public String assets(String edition) {
    return assetsUrl + "/" + edition + "/assets";
  }

  @Override
  public boolean isOffline() {
    return true;
  }
}
