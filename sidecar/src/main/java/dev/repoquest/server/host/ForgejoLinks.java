package dev.repoquest.server.host;

import dev.repoquest.base.Urls;
import dev.repoquest.run.Run;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostLinks;
import java.util.Optional;

/** The addresses of Forgejo's pages, as browsers reach them. */
public record ForgejoLinks(String forgejoUrl, String sidecarUrl) implements HostLinks {
  @Override
  public String repository(Run run) {
    return forgejoUrl + "/" + Urls.path(run.repository().fullName());
  }

  @Override
  public String ticket(Run run, Ticket.Id id) {
    return repository(run) + (id.kind() == Ticket.Kind.PULL ? "/pulls/" : "/issues/") + id.number();
  }

  @Override
  public String branch(Run run, String name) {
    return repository(run) + "/src/branch/" + Urls.path(name);
  }

  @Override
  public String file(Run run, String commit, String path) {
    return repository(run) + "/src/commit/" + commit + "/" + Urls.path(path);
  }

  @Override
  public Optional<String> cure(Run run, WaitReason obstacle) {
    return switch (obstacle) {
      case PROTECTED, NO_DEFAULT_BRANCH -> Optional.of(repository(run) + "/settings/branches");
      case ARCHIVED -> Optional.of(repository(run) + "/settings");
      case ISSUES_OFF, PULLS_OFF -> Optional.of(repository(run) + "/settings/units");
      case BOT_REFUSED -> Optional.of(forgejoUrl + "/user/settings/blocked_users");
      case SIGN_IN -> Optional.of(sidecarUrl + "/auth/start?to=" + Urls.segment(repository(run)));
      default -> Optional.empty();
    };
  }

  @Override
  public String assets(String edition) {
    return sidecarUrl + "/assets/" + edition;
  }
}
