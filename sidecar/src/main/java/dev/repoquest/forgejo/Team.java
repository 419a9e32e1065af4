package dev.repoquest.forgejo;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A team in an organisation. */
public record Team(long id, String name, String description, Organization organization) {
  /** Forgejo calls an organisation's name its user name. */
  public record Organization(@JsonProperty("username") String name) {}
}
