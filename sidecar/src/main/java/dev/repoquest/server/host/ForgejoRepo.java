package dev.repoquest.server.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.repoquest.base.Json;
import dev.repoquest.forgejo.Directory;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.Repositories;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.RunBlocked;
import dev.repoquest.run.host.TicketComments;
import dev.repoquest.run.host.UpstreamProject;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;

/** A run's repository on Forgejo, as the bot works in it. */
final class ForgejoRepo implements HostedRepo {
  /**
   * Until a queue has seen the first push, Forgejo takes a repository for empty and answers 404.
   */
  private static final RetryPolicy<Object> UNTIL_NOT_EMPTY =
      RetryPolicy.builder()
          .handleIf(
              failure -> failure instanceof ForgejoHttp.Refused refused && refused.status() == 404)
          .withBackoff(Duration.ofMillis(20), Duration.ofMillis(300))
          .withMaxAttempts(-1)
          .withMaxDuration(Duration.ofSeconds(5))
          .build();

  private static final String STEPS_CONTEXT = "RepoQuest / steps";

  private final Forgejo forgejo;
  private final ForgejoHttp bot;
  private final JsonNode repository;
  private final String path;
  private final Directory.Account learner;
  private final Mirror mirror;

  ForgejoRepo(Forgejo forgejo, JsonNode repository, Directory.Account learner, Mirror mirror) {
    this.forgejo = forgejo;
    this.bot = forgejo.bot();
    this.repository = repository;
    this.path = ForgejoHost.path(repository);
    this.learner = learner;
    this.mirror = mirror;
  }

  @Override
  public RepoRef ref() {
    return ForgejoHost.place(repository);
  }

  @Override
  public Optional<WaitReason> obstacle() {
    if (learner.suspended()) {
      return Optional.of(WaitReason.SUSPENDED);
    }
    if (repository.path("archived").asBoolean()) {
      return Optional.of(WaitReason.ARCHIVED);
    }
    if (!repository.path("has_issues").asBoolean() || repository.hasNonNull("external_tracker")) {
      return Optional.of(WaitReason.ISSUES_OFF);
    }
    return repository.path("has_pull_requests").asBoolean()
        ? Optional.empty()
        : Optional.of(WaitReason.PULLS_OFF);
  }

  @Override
  public Repository workspace() {
    return mirror.repository();
  }

  @Override
  public Map<String, ObjectId> fetch() throws IOException {
    Map<String, ObjectId> branches = mirror.fetch();
    // Git takes an empty page for a repository with no branches.
    if (branches.isEmpty() && !bot.get(path).path("empty").asBoolean()) {
      throw ForgejoHttp.unexpected(ref().fullName() + ".git");
    }
    return branches;
  }

  @Override
  public Map<String, ObjectId> tags() throws IOException {
    return Repositories.refs(workspace(), Constants.R_TAGS);
  }

  @Override
  public Optional<RepoState.Activity> learnerActivity() throws IOException {
    return Optional.of(new ForgejoActivity(bot, path, learner.id()).read());
  }

  @Override
  public Optional<UpstreamProject> upstream() {
    return Optional.of(new ForgejoUpstream(forgejo, path, learner, mirror));
  }

  @Override
  public void setCommitStatus(ObjectId commit, boolean complete, String description)
      throws IOException {
    post(
        "/statuses/" + commit.name(),
        Map.of(
            "context",
            STEPS_CONTEXT,
            "state",
            complete ? "success" : "pending",
            "description",
            description));
  }

  @Override
  public void fetchUnreferenced(ObjectId commit) throws IOException {
    mirror.fetchUnreferenced(commit);
  }

  @Override
  public boolean push(List<BranchUpdate> updates) throws IOException {
    return mirror.push(updates);
  }

  @Override
  public Optional<Ticket> ticket(Ticket.Id id) throws IOException {
    Optional<JsonNode> found =
        ForgejoHttp.unless(Set.of(404), () -> ForgejoHttp.item(bot.get(pathOf(id)), pathOf(id)));
    // Among issues, Forgejo finds a pull request too.
    return found
        .filter(json -> id.kind() == Ticket.Kind.PULL || !json.hasNonNull("pull_request"))
        .map(json -> ticket(id.kind(), json));
  }

  @Override
  public int lastNumber() throws IOException {
    String newest = path + "/issues?state=all&limit=1";
    return ForgejoHttp.items(bot.get(newest), newest).path(0).path("number").asInt();
  }

  @Override
  public Optional<ObjectId> proposedIn(int pull) throws IOException {
    return Optional.ofNullable(workspace().exactRef("refs/pull/" + pull + "/head"))
        .map(Ref::getObjectId);
  }

  @Override
  public Optional<ObjectId> mergeBaseOf(int pull) throws IOException {
    return bot.find(path + "/pulls/" + pull)
        .map(json -> json.path("merge_base").asText())
        .filter(ObjectId::isId)
        .map(ObjectId::fromString);
  }

  @Override
  public List<Ticket.Marked> ticketsByRepoQuest() throws IOException {
    List<Ticket.Marked> marked = new ArrayList<>();
    for (JsonNode listed : bot.list(path + "/issues?state=all&created_by=" + Forgejo.BOT)) {
      Ticket.Id id =
          new Ticket.Id(
              listed.hasNonNull("pull_request") ? Ticket.Kind.PULL : Ticket.Kind.ISSUE,
              listed.path("number").asInt());
      if (isOurs(listed)) {
        // A page that is too large comes without the text of its posts.
        String body =
            listed.has("body")
                ? listed.path("body").asText()
                : ticket(id).map(Ticket::body).orElse("");
        marked.add(Ticket.Marked.of(id, body));
      }
    }
    return marked;
  }

  @Override
  public Ticket openIssue(String title, String body) throws IOException {
    return ticket(
        Ticket.Kind.ISSUE,
        post("/issues", Map.of("title", title, "body", body, "assignees", assignees())));
  }

  @Override
  public Ticket openPull(String title, String body, String head, String base) throws IOException {
    Map<String, Object> options =
        Map.of("title", title, "body", body, "head", head, "base", base, "assignees", assignees());
    try {
      return ticket(
          Ticket.Kind.PULL, Failsafe.with(UNTIL_NOT_EMPTY).get(() -> post("/pulls", options)));
    } catch (FailsafeException e) {
      if (e.getCause() instanceof ForgejoHttp.Refused refused && refused.status() == 409) {
        return bot.list(path + "/pulls?state=open").stream()
            .filter(
                pull ->
                    pull.path("head").path("label").asText().equals(head)
                        && pull.path("base").path("ref").asText().equals(base))
            .map(pull -> ticket(Ticket.Kind.PULL, pull))
            .findFirst()
            .orElseThrow(() -> refused);
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  @Override
  public void edit(Ticket.Id id, String title, String body) throws IOException {
    ForgejoHttp.item(
        bot.patch(path + "/issues/" + id.number(), Map.of("title", title, "body", body)), path);
  }

  @Override
  public void setBase(int pull, String branch) throws IOException {
    ForgejoHttp.unless(
        Set.of(404, 409, 422),
        () -> ForgejoHttp.item(bot.patch(path + "/pulls/" + pull, Map.of("base", branch)), path));
  }

  @Override
  public boolean setOpen(Ticket.Id id, boolean open) throws IOException {
    return ForgejoHttp.unless(
            Set.of(404, 409, 412, 422),
            () ->
                ForgejoHttp.item(
                    bot.patch(pathOf(id), Map.of("state", open ? "open" : "closed")), path))
        .isPresent();
  }

  @Override
  public Optional<TicketComments> comments() {
    return Optional.of(new ForgejoComments(bot, path));
  }

  @Override
  public void close() throws IOException {
    mirror.close();
  }

  private JsonNode post(String below, Map<String, Object> body) throws IOException {
    return post(bot, path + below, body);
  }

  /** Forgejo answers 403 once the repository's owner has blocked the bot. */
  static JsonNode post(ForgejoHttp bot, String path, Map<String, Object> body) throws IOException {
    return ForgejoHttp.unless(Set.of(403), () -> ForgejoHttp.item(bot.post(path, body), path))
        .orElseThrow(() -> new RunBlocked(WaitReason.BOT_REFUSED));
  }

  /** The learner, unless the repository has gone to an owner who does not let them in. */
  private List<String> assignees() throws IOException {
    JsonNode owner = repository.path("owner");
    boolean admitted =
        owner.path("id").asLong() == learner.id()
            || owner.path("login").asText().equals(Forgejo.BOT)
            || Json.elements(forgejo.admin().get(path + "/assignees"))
                .anyMatch(user -> user.path("id").asLong() == learner.id());
    return admitted ? List.of(learner.login()) : List.of();
  }

  private String pathOf(Ticket.Id id) {
    return path + (id.kind() == Ticket.Kind.PULL ? "/pulls/" : "/issues/") + id.number();
  }

  static boolean isOurs(JsonNode post) {
    return post.path("user").path("login").asText().equals(Forgejo.BOT);
  }

  private static Ticket ticket(Ticket.Kind kind, JsonNode json) {
    Ticket.State state =
        json.path("state").asText().equals("open") ? Ticket.State.OPEN : Ticket.State.CLOSED;
    // Unlike "ref", "label" keeps the name of a branch that has been deleted.
    Ticket.Head head =
        kind == Ticket.Kind.ISSUE
            ? null
            : new Ticket.Head(
                json.path("head").path("label").asText(""),
                json.path("head").path("sha").asText(""),
                json.path("merge_commit_sha").asText(""));
    return new Ticket(
        new Ticket.Id(kind, json.path("number").asInt()),
        json.path("merged").asBoolean() ? Ticket.State.MERGED : state,
        json.path("title").asText(),
        json.path("body").asText(),
        isOurs(json),
        head);
  }
}
