package dev.repoquest.server.classroom;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.run.view.Site;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;

/** The links by which learners join a class. */
record Invitations(Classes classes, Site site) {
  /** Replaces the class's invitation with a new one. */
  ClassTable.Invitation create(ClassTeam team, long inviter) {
    String code = HexFormat.of().formatHex(Crypto.randomBytes(12));
    ClassTable.Invitation invitation = new ClassTable.Invitation(team.id(), inviter, code);
    classes.table.invite(invitation);
    return invitation;
  }

  /** The invitation with a code. It lapses when whoever made it no longer teaches the class. */
  ClassTable.Invitation require(String code) throws IOException {
    Optional<ClassTable.Invitation> found = classes.table.invitation(code);
    if (found.isEmpty() || !isHonoured(found.get())) {
      throw Failure.notFound(
          "This invitation is no longer valid. Ask your instructor for a new link.");
    }
    return found.get();
  }

  String link(ClassTable.Invitation invitation) {
    return site.url() + "/join/" + invitation.code();
  }

  /** Confirming the team may set the class aside, and its invitation with it. */
  private boolean isHonoured(ClassTable.Invitation invitation) throws IOException {
    return classes.teams.identities().confirm(invitation.team())
        && classes.teams.taughtBy(invitation.inviter()).stream()
            .anyMatch(team -> team.id() == invitation.team())
        && classes.table.invitation(invitation.code()).equals(Optional.of(invitation));
  }
}
