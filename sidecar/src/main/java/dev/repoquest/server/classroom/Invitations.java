package dev.repoquest.server.classroom;

import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.Failure;
import dev.repoquest.run.view.Site;
import dev.repoquest.server.accounts.Role;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The links by which learners join a class: one for the whole class, and a personal one for each
 * seat.
 */
record Invitations(Classes classes, Site site) {
  /**
   * Where a link leads.
   *
   * @param inviter on whose authority; a team that RepoQuest did not create is changed with their
   *     rights
   * @param seat null for the link of the whole class
   */
  record Invitation(ClassTeam team, long inviter, @Nullable Seat seat) {}

  static String newCode() {
    return HexFormat.of().formatHex(Crypto.randomBytes(12));
  }

  /** Replaces the class's link with a new one, and returns that. */
  String renew(ClassTeam team, long inviter) {
    String code = newCode();
    classes.table.invite(new ClassTable.Invitation(team.id(), inviter, code));
    return link(code);
  }

  String link(String code) {
    return site.url() + "/join/" + code;
  }

  /** From the database alone, so that a visitor costs Forgejo nothing. */
  Optional<Invitation> find(String code) {
    Optional<ClassTable.Invitation> shared = classes.table.invitation(code);
    if (shared.isPresent()) {
      return into(shared.get().team(), shared.get().inviter(), null);
    }
    return classes
        .seats
        .withCode(code)
        .flatMap(seat -> into(seat.classId(), requireNonNullElse(seat.inviter(), 0L), seat));
  }

  /** Confirming the team may set the class aside, and its links with it. */
  Invitation require(String code) throws IOException {
    Optional<Invitation> found = find(code);
    if (found.isEmpty()
        || !classes.teams.identities().confirm(found.get().team().id())
        || find(code).isEmpty()
        || !isHonoured(found.get())) {
      throw Failure.notFound(
          "This invitation is no longer valid. Ask your instructor for a new link.");
    }
    return found.get();
  }

  /** Puts a learner into the class, and into the seat if the link is a personal one. */
  ClassTeam accept(String code, long learner) throws IOException {
    Invitation invitation = require(code);
    ClassTeam team = invitation.team();
    // Instructors in a class see all its learners, which a link for learners must not bring about.
    if (classes.teams.roles().has(learner, Role.INSTRUCTOR)) {
      throw Failure.forbidden(
          "You are an instructor, and this link is for learners. Ask an instructor of "
              + team.title()
              + " to add you.");
    }
    Seat seat = invitation.seat();
    if (seat != null && !classes.seats.claim(seat, learner)) {
      throw Failure.conflict(
          seat.user() == null
              ? "You have another seat in "
                  + team.title()
                  + " already. If that is the wrong one, ask your instructor to undo it."
              : "Another account has used this link. If that was not you, ask your instructor for a"
                  + " new one.");
    }
    classes.teams.add(team, List.of(classes.teams.account(learner).login()), invitation.inviter());
    return team;
  }

  /**
   * A link lapses when whoever made it no longer teaches the class. A seat in a team of RepoQuest's
   * is the class's own.
   */
  private boolean isHonoured(Invitation invitation) throws IOException {
    return (invitation.seat() != null && invitation.team().managed())
        || (invitation.inviter() > 0
            && classes.teams.taughtBy(invitation.inviter()).stream()
                .anyMatch(team -> team.id() == invitation.team().id()));
  }

  /** Empty if the class is archived. */
  private Optional<Invitation> into(long classId, long inviter, @Nullable Seat seat) {
    return classes
        .table
        .find(classId)
        .filter(team -> !team.archived())
        .map(team -> new Invitation(team, inviter, seat));
  }
}
