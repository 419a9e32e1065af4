package dev.repoquest.server.accounts;

/** What someone may do beyond being a member. An admin may do all of it. */
public enum Role {
  INSTRUCTOR,
  MODERATOR,
  ADMIN
}
