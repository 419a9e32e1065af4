package dev.repoquest.server.classroom;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repoquest.server.accounts.Role;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;

/** A class with its instructor, and one quest assigned that was due long ago. */
public record Lecture(Person instructor, long id, long quest) {
  public static Lecture in(World world) throws IOException {
    Person instructor = world.holderOf(Role.INSTRUCTOR);
    long quest =
        instructor.install(
            SampleQuest.calculator()
                .named(World.uniqueName("sums"))
                .with("protected = [\"tests.txt\"]")
                .file(
                    "chapters/add/questions.toml",
                    "[[question]]\nid = \"why\"\ntype = \"text\"\nprompt = \"Why add?\"\n"));
    long id =
        instructor
            .post("/api/v1/classes?name=" + World.uniqueName("class"))
            .ok()
            .path("id")
            .asLong();
    Lecture lecture = new Lecture(instructor, id, quest);
    instructor.post(lecture.path() + "/assignments?due=2020-01-01&quest=" + quest).ok();
    return lecture;
  }

  public String path() {
    return "/api/v1/classes/" + id;
  }

  /** A new learner, in the class and in the quest's first chapter. */
  public Playthrough enrol() throws IOException {
    Person learner = instructor.world().learner();
    instructor.post(path() + "/members?login=" + learner.login()).ok();
    return learner.start(quest);
  }

  /** Follows a learner's cell as the instructor, which gives access to the repository. */
  public Http.Reply open(Playthrough run) {
    return instructor.get("/classes/" + id + "/runs/" + run.id());
  }

  public JsonNode learners() {
    return instructor.get(path() + "/export").ok().at("/quests/0/learners");
  }
}
