package dev.repoquest.local.play;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.repoquest.base.Folders;
import dev.repoquest.base.Json;
import dev.repoquest.git.BranchUpdate;
import dev.repoquest.git.Repositories;
import dev.repoquest.git.WorkTree;
import dev.repoquest.run.RepoRef;
import dev.repoquest.run.Ticket;
import dev.repoquest.run.WaitReason;
import dev.repoquest.run.host.HostedRepo;
import dev.repoquest.run.host.TicketComments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;

/**
 * A repository on disk. Its issues and pull requests are entries in a file. Comments are not kept,
 * since the player shows all text straight from the quest.
 */
final class FolderRepo implements HostedRepo {
  private final RepoRef ref;
  private final WorkTree tree;
  private final Repository workspace;
  private final Path file;
  private final List<Ticket> tickets = new ArrayList<>();

  FolderRepo(RepoRef ref, WorkTree tree, Repository workspace, Path file) throws IOException {
    this.ref = ref;
    this.tree = tree;
    this.workspace = workspace;
    this.file = file;
    if (Files.exists(file)) {
      tickets.addAll(List.of(Json.read(Files.readString(file), Ticket[].class)));
    }
  }

  @Override
  public RepoRef ref() {
    return ref;
  }

  @Override
  public Optional<Head> head() throws IOException {
    Ref head = tree.repository().exactRef(Constants.HEAD);
    if (tree.repository().isBare() || head == null) {
      return Optional.empty();
    }
    String branch = head.isSymbolic() ? Repository.shortenRefName(head.getTarget().getName()) : "";
    return Optional.of(new Head(branch, requireNonNullElse(head.getObjectId(), ObjectId.zeroId())));
  }

  @Override
  public Optional<WaitReason> obstacle() {
    return Optional.empty();
  }

  @Override
  public Repository workspace() {
    return workspace;
  }

  /** Copies nothing, since the workspace reads the learner's objects where they are. */
  @Override
  public Map<String, ObjectId> fetch() throws IOException {
    return Repositories.refs(tree.repository(), Constants.R_HEADS);
  }

  @Override
  public Map<String, ObjectId> tags() throws IOException {
    return Repositories.refs(tree.repository(), Constants.R_TAGS);
  }

  @Override
  public boolean push(List<BranchUpdate> updates) throws IOException {
    for (BranchUpdate update : updates) {
      Repositories.copyHistory(workspace, update.to(), tree.repository());
      if (!tree.move(update)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public synchronized Optional<Ticket> ticket(Ticket.Id id) {
    return tickets.stream().filter(ticket -> ticket.id().equals(id)).findFirst();
  }

  @Override
  public synchronized List<Ticket.Marked> ticketsByRepoQuest() {
    return tickets.stream().map(ticket -> Ticket.Marked.of(ticket.id(), ticket.body())).toList();
  }

  @Override
  public synchronized int lastNumber() {
    return tickets.size();
  }

  @Override
  public synchronized Ticket openIssue(String title, String body) throws IOException {
    return put(
        new Ticket(
            new Ticket.Id(Ticket.Kind.ISSUE, tickets.size() + 1),
            Ticket.State.OPEN,
            title,
            body,
            true,
            null));
  }

  @Override
  public synchronized Ticket openPull(String title, String body, String head, String base)
      throws IOException {
    return put(
        new Ticket(
            new Ticket.Id(Ticket.Kind.PULL, tickets.size() + 1),
            Ticket.State.OPEN,
            title,
            body,
            true,
            new Ticket.Head(head, "", "")));
  }

  @Override
  public synchronized void edit(Ticket.Id id, String title, String body) throws IOException {
    Ticket ticket = ticket(id).orElseThrow();
    put(new Ticket(id, ticket.state(), title, body, true, ticket.head()));
  }

  @Override
  public synchronized boolean setOpen(Ticket.Id id, boolean open) throws IOException {
    Ticket ticket = ticket(id).orElseThrow();
    put(
        new Ticket(
            id,
            open ? Ticket.State.OPEN : Ticket.State.CLOSED,
            ticket.title(),
            ticket.body(),
            true,
            ticket.head()));
    return true;
  }

  @Override
  public Optional<TicketComments> comments() {
    return Optional.empty();
  }

  @Override
  public void close() {
    workspace.close();
  }

  private Ticket put(Ticket ticket) throws IOException {
    tickets.removeIf(old -> old.id().equals(ticket.id()));
    tickets.add(ticket);
    Folders.writePrivately(file, Json.write(tickets).getBytes(UTF_8));
    return ticket;
  }
}
