package dev.repoquest.local.play;

import dev.repoquest.base.Urls;
import dev.repoquest.run.Awaited;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.host.Links;
import java.util.Objects;
import java.util.Optional;

/**
 * The player's own pages.
 *
 * @param assetsUrl where the assets of all editions are: on our server, or on disk for a terminal
 */
record PlayLinks(String assetsUrl) implements Links {
  static final PlayLinks WEB = new PlayLinks("/editions");

  @Override
  public String repository(Run run) {
    return "/runs/" + run.id();
  }

  @Override
  public String ticket(Run run, Ticket.Id id) {
    boolean task = id.kind() == Ticket.Kind.ISSUE;
    String chapter =
        run.stages().stream()
            .filter(
                stage ->
                    stage.ended()
                        && Objects.equals(task ? stage.issue() : stage.pull(), id.number()))
            .map(stage -> "?chapter=" + Urls.segment(stage.label()))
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
  public Optional<String> cure(Run run, Awaited obstacle) {
    return Optional.empty();
  }

  @Override
  public String assets(String edition) {
    return assetsUrl + "/" + edition + "/assets";
  }
}
