package dev.repoquest.server.classroom;

import dev.repoquest.base.Urls;
import dev.repoquest.run.view.Site;
import org.jspecify.annotations.Nullable;

/** The addresses of one class's pages and API. */
public record ClassLinks(Site site, ClassTeam team) {
  public String api() {
    return site.url() + "/api/v1/classes/" + team.id();
  }

  public String assignmentApi(long quest) {
    return api() + "/assignments/" + quest;
  }

  public String events() {
    return site.url() + "/classes/" + team.id() + "/events";
  }

  public String grid(long quest) {
    return "?rq=class&id=" + team.id() + "&quest=" + quest;
  }

  public String manage() {
    return "?rq=manage&id=" + team.id();
  }

  public String learner(long quest, String login) {
    return "?rq=learner&id=" + team.id() + "&quest=" + quest + "&login=" + Urls.segment(login);
  }

  /** Leads into a run's repository, and to one of its pull requests if that is named. */
  public String repository(@Nullable Long run, @Nullable Integer pull) {
    return site.url()
        + "/classes/"
        + team.id()
        + "/runs/"
        + run
        + (pull == null ? "" : "?pull=" + pull);
  }
}
