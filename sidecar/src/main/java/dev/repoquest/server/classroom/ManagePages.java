package dev.repoquest.server.classroom;

import dev.repoquest.base.text.Messages;
import dev.repoquest.http.Params;
import dev.repoquest.http.Responses;
import dev.repoquest.http.Routes;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.UserTable;
import dev.repoquest.server.catalog.Catalog;
import dev.repoquest.server.catalog.QuestTable;
import dev.repoquest.server.classroom.roster.Roster;
import dev.repoquest.server.runs.RunTexts;
import dev.repoquest.server.scores.ChapterScore;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The page on which instructors set a class up, and the preview of a roster in it. */
public record ManagePages(
    Classes classes,
    ClassRequests requests,
    Invitations invitations,
    Catalog catalog,
    RunTexts texts,
    Site site)
    implements Routes {
  /**
   * The page.
   *
   * @param unassigned the quests that can still be assigned
   * @param invitation the link for the whole class; empty if there is none
   */
  public record ManagePage(
      ClassLinks links,
      Messages messages,
      List<Assigned> assignments,
      List<QuestTable.Listing> unassigned,
      SeatList seats,
      String invitation) {
    public String rosterPreviewUrl() {
      return links.site().url()
          + "/fragments/classes/"
          + links.team().id()
          + "/roster?lang="
          + messages.language();
    }
  }

  /** An assignment, with its quest in the edition that is scored. */
  public record Assigned(
      Assignment assignment, Quest quest, boolean forThisClassOnly, boolean pastDue) {
    /** Whether a learner's own versions of the tests are the ones that run. */
    public boolean hasEditableTests() {
      Quest.Rules rules = quest.rules();
      return !rules.testCommand().isEmpty()
          && rules.protectedPaths().isEmpty()
          && rules.tests().editable().isEmpty();
    }

    /** Whether solutions are locked that anybody outside the class can have. */
    public boolean hasPublicSolutions() {
      return !forThisClassOnly && assignment.switches().solutions() != Assignment.Solutions.ALWAYS;
    }
  }

  /** What importing a roster would do. */
  public record RosterPreview(Messages messages, Roster roster, String importUrl) {}

  @Override
  public void register(RoutesConfig routes) {
    routes.get("/fragments/manage", requests.signedIn(this::managePage));
    routes.post("/fragments/classes/{id}/roster", this::previewRoster);
  }

  private void managePage(Context context, UserTable.User user) throws IOException {
    ClassTeam team = classes.teams.taught(Params.number(context, "id"), user);
    requests.requireRightToAdmit(context, team);
    Map<Long, QuestTable.Listing> quests = new LinkedHashMap<>();
    catalog.assignableIn(team.id()).forEach(quest -> quests.put(quest.id(), quest));
    List<Assigned> assigned = new ArrayList<>();
    for (Assignment assignment : classes.assignments.ofClass(team.id())) {
      QuestTable.Listing listing = quests.remove(assignment.quest());
      assigned.add(
          new Assigned(
              assignment,
              catalog.get(assignment.edition()).quest(),
              listing == null || listing.forClasses(),
              ChapterScore.isLate(classes.clock.millis(), assignment.schedule().deadline(null))));
    }
    List<QuestTable.Listing> ownFirst =
        quests.values().stream()
            .sorted(Comparator.comparing(QuestTable.Listing::published))
            .toList();
    Responses.html(
        context,
        "classroom/manage",
        new ManagePage(
            new ClassLinks(site, team),
            texts.messages(context),
            assigned,
            ownFirst,
            SeatList.of(team, classes, invitations),
            classes
                .table
                .invitation(team.id())
                .map(invitation -> invitations.link(invitation.code()))
                .orElse("")));
  }

  private void previewRoster(Context context) throws IOException {
    ClassLinks links = new ClassLinks(site, requests.taught(context));
    Responses.html(
        context,
        "classroom/roster",
        new RosterPreview(
            texts.messages(context), requests.roster(context), links.api() + "/seats"));
  }
}
