package dev.repoquest.run.host;

import dev.repoquest.quest.PostTemplate;
import dev.repoquest.run.Ticket;
import java.io.IOException;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;

/** The comments on a repository's issues and pull requests. */
public interface TicketComments {
  /** RepoQuest's comments on a ticket, line comments included. */
  List<Ticket.Comment> byRepoQuest(Ticket.Id id) throws IOException;

  void add(Ticket.Id id, String body) throws IOException;

  /** Comments on a line of a pull request's diff at a commit, and says whether the host agreed. */
  boolean addToLine(Ticket.Id id, ObjectId commit, PostTemplate.DiffLine line, String body)
      throws IOException;

  void edit(long comment, String body) throws IOException;
}
