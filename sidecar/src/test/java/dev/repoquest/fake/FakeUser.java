package dev.repoquest.fake;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.time.Instant;
import java.util.SortedSet;
import java.util.TreeSet;

/** A user or an organisation in the fake. An organisation has no password. */
final class FakeUser implements Serializable {
  long id;
  Instant created;
  String login;
  String email;
  String password;
  String pages;
  boolean admin;
  boolean active = true;
  boolean prohibited;
  boolean mustChangePassword;
  final SortedSet<String> variables = new TreeSet<>();

  boolean isOrganization() {
    return password == null;
  }

  ObjectNode json() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("id", id)
        .put("created", created.toString())
        .put("login", login)
        .put("username", login)
        .put("email", email)
        .put("html_url", pages + "/" + login)
        .put("is_admin", admin)
        .put("active", active)
        .put("prohibit_login", prohibited)
        .put("full_name", "");
  }
}
