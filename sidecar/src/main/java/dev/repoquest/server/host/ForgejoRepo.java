package dev.repoquest.server.host;

import dev.repoquest.forgejo.Account;
import dev.repoquest.forgejo.Forgejo;
import dev.repoquest.forgejo.ForgejoJson;
import dev.repoquest.forgejo.Issue;
import dev.repoquest.forgejo.PullRequest;
import dev.repoquest.forgejo.Refusal;
import dev.repoquest.forgejo.Refused;
import dev.repoquest.forgejo.RepoInfo;
import dev.repoquest.forgejo.RepositoryApi;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.Repositories;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.TicketComments;
import dev.repoquest.run.host.UpstreamProject;
import dev.repoquest.run.steps.RepoState;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;

/** A run's repository on Forgejo, as the bot works in it. */
final class ForgejoRepo implements HostedRepo {
  private static final String STEPS_CONTEXT = "RepoQuest / steps";

  private final Forgejo forgejo;
  private final RepoInfo info;
  private final RepositoryApi api;
  private final Account learner;
  private final Mirror mirror;

  ForgejoRepo(Forgejo forgejo, RepoInfo info, Account learner, Mirror mirror) {
    this.forgejo = forgejo;
    this.info = info;
    this.api = forgejo.bot().repository(info);
    this.learner = learner;
    this.mirror = mirror;
  }

  @Override
  public RepoRef ref() {
    return RunRepositories.refTo(info);
  }

  @Override
  public Optional<WaitReason> obstacle() {
    if (learner.suspended()) {
      return Optional.of(WaitReason.SUSPENDED);
    }
    if (info.archived()) {
      return Optional.of(WaitReason.ARCHIVED);
    }
    if (!info.hasOwnIssues()) {
      return Optional.of(WaitReason.ISSUES_OFF);
    }
    return info.hasPullRequests() ? Optional.empty() : Optional.of(WaitReason.PULLS_OFF);
  }

  @Override
  public Repository workspace() {
    return mirror.repository();
  }

  @Override
  public Map<String, ObjectId> fetch() throws IOException {
    Map<String, ObjectId> branches = mirror.fetch();
    // Git takes a proxy's empty page for a repository with no branches.
    if (branches.isEmpty() && !api.get().empty()) {
      throw ForgejoJson.unexpected(info.fullName() + ".git");
    }
    return branches;
  }

  @Override
  public Map<String, ObjectId> tags() throws IOException {
    return Repositories.refs(workspace(), Constants.R_TAGS);
  }

  @Override
  public Optional<RepoState.Activity> learnerActivity() throws IOException {
    return Optional.of(new ForgejoActivity(api, learner.id()).read());
  }

  /** Only an admin sees what a learner does who has made their activity private. */
  @Override
  public List<Push> pushesSince(long time) throws IOException {
    return forgejo
        .admin()
        .repository(info)
        .activity()
        .pushesSince(Instant.ofEpochMilli(time))
        .stream()
        .filter(push -> ObjectId.isId(push.commit()))
        .map(
            push ->
                new Push(
                    Repository.shortenRefName(push.ref()),
                    ObjectId.fromString(push.commit()),
                    push.time().toEpochMilli()))
        .toList();
  }

  @Override
  public Optional<UpstreamProject> upstream() {
    return Optional.of(new ForgejoUpstream(forgejo, info, learner, mirror));
  }

  @Override
  public void setCommitStatus(ObjectId commit, boolean complete, String description)
      throws IOException {
    RepositoryApi.CommitStatus status =
        new RepositoryApi.CommitStatus(STEPS_CONTEXT, complete ? "success" : "pending");
    Posts.sendAsBot(() -> api.setStatus(commit.name(), status, description, ""));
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
    return switch (id.kind()) {
      case ISSUE ->
          api.issues().find(id.number()).filter(issue -> !issue.isPull()).map(Posts::ticket);
      case PULL -> api.pulls().find(id.number()).map(Posts::ticket);
    };
  }

  @Override
  public int lastNumber() throws IOException {
    return api.issues().newest().map(Issue::number).orElse(0);
  }

  @Override
  public Optional<ObjectId> proposedIn(int pull) throws IOException {
    return Optional.ofNullable(workspace().exactRef("refs/pull/" + pull + "/head"))
        .map(Ref::getObjectId);
  }

  @Override
  public Optional<ObjectId> mergeBaseOf(int pull) throws IOException {
    return api.pulls()
        .find(pull)
        .map(PullRequest::mergeBase)
        .filter(ObjectId::isId)
        .map(ObjectId::fromString);
  }

  @Override
  public List<Ticket.Marked> ticketsByRepoQuest() throws IOException {
    List<Ticket.Marked> marked = new ArrayList<>();
    for (Issue listed : api.issues().openedBy(Forgejo.BOT)) {
      Ticket.Id id =
          new Ticket.Id(listed.isPull() ? Ticket.Kind.PULL : Ticket.Kind.ISSUE, listed.number());
      // A page that is too large comes without the text of its posts.
      String body = listed.body() != null ? listed.body() : ticket(id).map(Ticket::body).orElse("");
      marked.add(Ticket.Marked.of(id, body));
    }
    return marked;
  }

  @Override
  public Ticket openIssue(String title, String body) throws IOException {
    List<String> assignees = assignees();
    return Posts.ticket(Posts.asBot(() -> api.issues().open(title, body, assignees, List.of())));
  }

  @Override
  public Ticket openPull(String title, String body, String head, String base) throws IOException {
    List<String> assignees = assignees();
    return Posts.ticket(Posts.asBot(() -> api.pulls().open(title, body, head, base, assignees)));
  }

  @Override
  public void edit(Ticket.Id id, String title, String body) throws IOException {
    api.issues().edit(id.number(), title, body);
  }

  @Override
  public void setBase(int pull, String branch) throws IOException {
    api.pulls().setBase(pull, branch);
  }

  @Override
  public boolean setOpen(Ticket.Id id, boolean open) throws IOException {
    IORunnable change =
        switch (id.kind()) {
          case ISSUE -> () -> api.issues().setOpen(id.number(), open);
          case PULL -> () -> api.pulls().setOpen(id.number(), open);
        };
    return Refused.succeeds(
        change, Refusal.NOT_FOUND, Refusal.CONFLICT, Refusal.WRONG_STATE, Refusal.INVALID);
  }

  @Override
  public Optional<TicketComments> comments() {
    return Optional.of(new ForgejoComments(api));
  }

  @Override
  public void close() throws IOException {
    mirror.close();
  }

  /** The learner, unless the repository has gone to an owner who does not let them in. */
  private List<String> assignees() throws IOException {
    boolean admitted =
        info.owner().id() == learner.id()
            || info.owner().isBot()
            || forgejo.admin().repository(info).assignees().stream()
                .anyMatch(user -> user.id() == learner.id());
    return admitted ? List.of(learner.login()) : List.of();
  }
}
