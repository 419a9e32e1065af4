package dev.repoquest.server.classroom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.OnEveryForge;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** From a roster of people with no accounts to their lines in the gradebook. */
class SeatsTest {
  private static final String ROSTER =
      "Name,Email,Student ID\nMina Rao,mina@school.invalid,42\n=Omar Diaz,omar@school.invalid,43\n";

  @OnEveryForge
  void aSeatIsClaimedByItsLinkOnceAndAWrongClaimCanBeUndone(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    importRoster(lecture, ROSTER, "").ok();
    importRoster(lecture, ROSTER, "").ok();
    assertThat(seats(lecture)).hasSize(2);
    assertThat(lecture.page("class", "")).contains("Not joined: 2");
    String link = link(lecture, 0);
    assertThat(Http.get(link).text())
        .contains(
            "You are invited to class",
            lecture.instructor().login(),
            "This link is for Mina Rao alone",
            "learners of other classes can see your user name");
    Person wrong = world.learner();
    Person mina = world.learner();

    wrong.post(accept(link)).ok();
    assertThat(mina.post(accept(link)).detail()).contains("Another account has used this link");
    assertThat(wrong.post(accept(link(lecture, 0))).detail()).contains("You have another seat");

    lecture.instructor().delete(lecture.path() + "/claims/" + seats(lecture).at("/1/id")).ok();
    assertThat(lecture.learners()).isEmpty();
    assertThat(wrong.post(accept(link)).status()).isEqualTo(404);
    mina.post(accept(link(lecture, 0))).ok();
    assertThat(lecture.export("gradebook"))
        .containsExactly(
            "login,name,email,student_id,Calculator",
            mina.login() + ",Mina Rao,mina@school.invalid,42,",
            "\"\",'=Omar Diaz,omar@school.invalid,43,");
    assertThat(lecture.instructor().get(lecture.path() + "/seats?format=csv").text())
        .contains("43," + link(lecture, 0))
        .doesNotContain("Mina");
  }

  @OnEveryForge
  void aLearnerWhoseAccountWasDeletedClaimsTheirSeatAgain(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    importRoster(lecture, "Name,Student ID\nMina Rao,42\n", "").ok();
    Person first = world.learner();
    first.post(accept(link(lecture, 0))).ok();
    world.admin().delete("/admin/users/" + first.login() + "?purge=true");
    assertThat(world.command("erase").ok()).contains(first.login());

    world.learner().post(accept(link(lecture, 0))).ok();

    assertThat(lecture.learners().findValuesAsText("studentId")).containsExactly("42");
  }

  @OnEveryForge
  void anAddressOrANameThatWasMerelyTypedClaimsNoSeat(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Person stranger = world.learner();
    String roster =
        "Name,Email,Username,Student ID\nMina Rao,%1$s@example.invalid,,42\nOmar Diaz,,%1$s,43\n"
            .formatted(stranger.login());

    importRoster(lecture, roster, "").ok();
    assertThat(lecture.learners()).isEmpty();
    assertThat(upload(lecture, "/fragments/classes/" + lecture.id() + "/roster", roster).text())
        .contains("nobody has verified", "may be somebody else")
        .doesNotContain("checked");

    stranger
        .post(
            accept(
                lecture
                    .instructor()
                    .post(lecture.path() + "/invitation")
                    .ok()
                    .path("url")
                    .asText()))
        .ok();
    assertThat(seats(lecture).findValuesAsText("login")).containsExactly("", "");
    assertThat(lecture.export("moodle").get(1)).isEqualTo("No seat:," + stranger.login() + ",,,");

    assertThat(
            importRoster(
                    lecture, roster, "account=2:%1$s&account=3:%1$s".formatted(stranger.login()))
                .detail())
        .contains("Row 3", "Nothing was imported");
    lecture
        .instructor()
        .post(
            lecture.path()
                + "/claims?login="
                + stranger.login()
                + "&seat="
                + seats(lecture).at("/0/id"))
        .ok();
    assertThat(lecture.export("moodle"))
        .startsWith(
            "First name,Last name,ID number,Email address,Calculator",
            "Mina,Rao,42," + stranger.login() + "@example.invalid,");
  }

  @OnEveryForge
  void anAddressThatForgejoHasVerifiedClaimsItsSeat(ForgejoKind kind) throws IOException {
    try (World world = kind.newWorld(Map.of("RQ_ADDRESSES_VERIFIED", "true"))) {
      Lecture lecture = Lecture.in(world);
      Person.register(world, "early");
      importRoster(
              lecture, "Email,Student ID\nEARLY@example.invalid,1\nlater@example.invalid,2\n", "")
          .ok();

      Person.register(world, "later")
          .post(
              accept(
                  lecture
                      .instructor()
                      .post(lecture.path() + "/invitation")
                      .ok()
                      .path("url")
                      .asText()))
          .ok();

      assertThat(lecture.learners().findValuesAsText("studentId")).containsExactly("1", "2");
    }
  }

  @OnEveryForge
  void anExportFindsItsLearnerAfterAStrangerHasTakenTheirName(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    String name = lecture.enrol().learner().login();
    String export = String.join("\n", lecture.export("csv"));
    world
        .admin()
        .post("/admin/users/" + name + "/rename", Map.of("new_username", name + "-renamed"));
    world
        .admin()
        .post("/admin/users/" + world.learner().login() + "/rename", Map.of("new_username", name));
    Lecture next = Lecture.in(world);

    importRoster(next, export, "").ok();

    assertThat(next.learners().findValuesAsText("login")).containsExactly(name + "-renamed");
  }

  @OnEveryForge
  void onlyItsInstructorsReachAClasssSeatsWorkAndScores(World world) throws IOException {
    Lecture lecture = Lecture.in(world);
    Person learner = lecture.enrol().learner();
    String page = "?id=" + lecture.id() + "&quest=" + lecture.quest() + "&login=" + learner.login();
    for (Person outsider : List.of(learner, world.holderOf(Role.INSTRUCTOR))) {
      List<String> routes =
          world.sidecar().routes().stream()
              .filter(route -> route.contains("/classes/{id}"))
              .toList();
      assertThat(routes).hasSizeGreaterThan(20);
      for (String route :
          Stream.concat(
                  routes.stream(),
                  Stream.of("GET /fragments/manage" + page, "GET /fragments/learner" + page))
              .toList()) {
        String[] parts =
            route
                .replace("{id}", "" + lecture.id())
                .replace("{quest}", "" + lecture.quest())
                .replaceAll("\\{\\w+}", "1")
                .split(" ");
        assertThat(
                Http.send(
                        parts[0], world.direct() + parts[1], new byte[0], outsider.authorization())
                    .detail())
            .as(route)
            .startsWith("You teach no class");
      }
    }
  }

  private static Http.Reply importRoster(Lecture lecture, String roster, String query) {
    return upload(lecture, lecture.path() + "/seats?" + query, roster);
  }

  private static Http.Reply upload(Lecture lecture, String path, String roster) {
    return Http.upload(
        lecture.instructor().world().direct() + path,
        "roster",
        roster.getBytes(UTF_8),
        lecture.instructor().authorization());
  }

  /** Those who have not joined come first. */
  private static JsonNode seats(Lecture lecture) {
    return lecture.instructor().get(lecture.path() + "/seats").ok().path("seats");
  }

  private static String link(Lecture lecture, int seat) {
    return seats(lecture).path(seat).path("link").asText();
  }

  private static String accept(String link) {
    return "/api/v1/invitations" + link.substring(link.lastIndexOf('/'));
  }
}
