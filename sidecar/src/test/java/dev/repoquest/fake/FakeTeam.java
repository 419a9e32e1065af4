package dev.repoquest.fake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.List;

/** A team in the fake. {@code settings} are those that it was created with. */
record FakeTeam(long id, FakeUser organization, ObjectNode settings, List<FakeUser> members)
    implements Serializable {
  ObjectNode json() {
    return settings
        .deepCopy()
        .put("id", id)
        .put("description", settings.path("description").asText())
        .set("organization", organization.json());
  }

  /**
   * Whether it lets a user do something, such as {@code write} to {@code repo.issues}, in an
   * owner's repositories.
   */
  boolean gives(FakeUser user, FakeUser owner, String unit, String right) {
    return organization == owner
        && members.contains(user)
        && settings.path("includes_all_repositories").asBoolean()
        && settings.path("units_map").path(unit).asText().equals(right);
  }
}
