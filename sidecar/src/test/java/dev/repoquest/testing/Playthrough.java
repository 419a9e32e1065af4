package dev.repoquest.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/** One run, as its learner sees and handles it. */
public final class Playthrough {
  private final Person learner;
  private final long id;
  private Clone clone;

  public Playthrough(Person learner, long id) {
    this.learner = learner;
    this.id = id;
  }

  public Person learner() {
    return learner;
  }

  public long id() {
    return id;
  }

  /** The run as stored. Unlike a page view, reading it from the list prompts no look at Forgejo. */
  public JsonNode json() {
    return Json.elements(learner.get("/api/v1/runs").ok())
        .filter(run -> run.path("id").asLong() == id)
        .findFirst()
        .orElseThrow();
  }

  public JsonNode act(String action) {
    return learner.post("/api/v1/runs/" + id + "/" + action).ok();
  }

  public String repository() {
    return json().path("repository").asText();
  }

  public String path() {
    return "/repos/" + repository();
  }

  public String label() {
    return json().at("/chapter/label").asText();
  }

  public String branch() {
    return json().at("/chapter/branch").asText();
  }

  public int issue() {
    return json().at("/chapter/issue").asInt();
  }

  public int pull() {
    return json().at("/chapter/pull").asInt();
  }

  public void awaitReason(String reason) {
    Patience.eventually(() -> assertThat(json().path("reason").asText()).isEqualTo(reason));
  }

  public void awaitChapter(String label) {
    Patience.eventually(
        () -> {
          JsonNode run = json();
          assertThat(run.at("/chapter/label").asText() + " " + run.path("reason").asText())
              .isEqualTo(label + " merge");
        });
  }

  /** Waits for the current chapter's result for a commit, and returns it in full. */
  public JsonNode awaitVerdict(String commit) {
    Patience.eventually(
        () -> {
          JsonNode tests = json().at("/chapter/tests");
          assertThat(tests.path("commit").asText() + " " + tests.path("state").asText())
              .isIn(commit + " passed", commit + " failed");
        });
    return tests("");
  }

  /** The latest result of a chapter or, for an empty label, of the current one. */
  public JsonNode tests(String label) {
    return learner.get("/api/v1/runs/" + id + "/tests?chapter=" + label).ok();
  }

  /** The tests' status on a commit in Forgejo; missing if there is none. */
  public JsonNode commitStatus(String commit) throws IOException {
    return Json.elements(
            learner.forgejo().get(path() + "/commits/" + commit + "/status").path("statuses"))
        .filter(status -> status.path("context").asText().equals("repoquest/tests"))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  /** Pushes a file, and waits for the verdict. */
  public JsonNode pushAndTest(String file, String content) throws IOException {
    return awaitVerdict(push(file, content));
  }

  /** Views a page of the repository. */
  public String sidebar() throws IOException {
    long repository = learner.forgejo().get(path()).path("id").asLong();
    return learner.get("/fragments/sidebar?repo=" + repository).text();
  }

  /**
   * The text in the sidebar's element with an id, up to the first end of a division; empty if there
   * is none.
   */
  public String inSidebar(String id) throws IOException {
    String part = StringUtils.substringBetween(sidebar(), "id=\"" + id + "\"", "</div>");
    return part == null
        ? ""
        : StringEscapeUtils.unescapeHtml4(
                StringUtils.substringAfter(part, ">").replaceAll("<[^>]*>", ""))
            .strip();
  }

  /** The learner's clone, freshly fetched. */
  public Clone git() throws IOException {
    if (clone == null) {
      clone = learner.cloneOf(repository());
    } else {
      clone.git("remote", "set-url", "origin", learner.gitUrl(repository()));
      clone.git("fetch", "--prune");
    }
    return clone;
  }

  /** Commits a file to the chapter's branch and pushes it. Returns the commit. */
  public String push(String file, String content) throws IOException {
    return git().on(branch()).commit(file, content).push().head();
  }

  public void merge() throws IOException {
    merge(pull(), "merge");
  }

  /** Forgejo refuses for as long as it is checking the pull request. */
  public void merge(int pull, String style) throws IOException {
    String route = path() + "/pulls/" + pull + "/merge";
    Patience.until(
        () ->
            Refused.orEmpty(
                    () -> learner.forgejo().post(route, Map.of("Do", style)),
                    Refusal.NOT_MERGEABLE,
                    Refusal.CONFLICT)
                .isPresent());
  }

  public void takeSolution() throws IOException {
    merge(act("solution").at("/chapter/solutionPull").asInt(), "merge");
  }

  public JsonNode ticket(int number) throws IOException {
    return learner.forgejo().get(path() + "/issues/" + number);
  }

  public void setState(int number, String state) throws IOException {
    learner.forgejo().patch(path() + "/issues/" + number, Map.of("state", state));
  }

  public List<String> titles() throws IOException {
    return learner.forgejo().list(path() + "/issues?state=all").stream()
        .sorted(Comparator.comparing(ticket -> ticket.path("number").asInt()))
        .map(ticket -> ticket.path("title").asText())
        .toList();
  }

  /** The text of a ticket's ordinary comments. */
  public List<String> comments(int number) throws IOException {
    return Json.elements(learner.forgejo().get(path() + "/issues/" + number + "/comments"))
        .map(Playthrough::body)
        .toList();
  }

  /** Each as {@code file:line text}. */
  public List<String> lineComments(int pull) throws IOException {
    List<String> comments = new ArrayList<>();
    String reviews = path() + "/pulls/" + pull + "/reviews";
    for (JsonNode review : learner.forgejo().list(reviews)) {
      for (JsonNode comment :
          learner.forgejo().get(reviews + "/" + review.path("id") + "/comments")) {
        comments.add(
            comment.path("path").asText() + ":" + comment.path("position") + " " + body(comment));
      }
    }
    return comments;
  }

  /** A post's text without its hidden marker. */
  public static String body(JsonNode post) {
    return post.path("body").asText().replaceFirst("\\s*<!-- repoquest [^>]*-->$", "");
  }
}
