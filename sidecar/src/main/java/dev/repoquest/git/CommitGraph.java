package dev.repoquest.git;

import dev.repoquest.base.Failure;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.jspecify.annotations.Nullable;

/** Reads and adds commits. */
public final class CommitGraph {
  /** The most that the commits in one list may come to. */
  private static final long MAX_LISTED_BYTES = 16 << 20;

  private static final String TEAMMATE_ADDRESS = "teammate@repoquest.invalid";

  private final Trees trees;

  public CommitGraph(Trees trees) {
    this.trees = trees;
  }

  public RevCommit parse(ObjectId id) throws IOException {
    try (RevWalk walk = new RevWalk(trees.reader())) {
      return walk.parseCommit(id);
    }
  }

  public boolean has(ObjectId id) throws IOException {
    return trees.reader().has(id);
  }

  /** Whether {@code commit} is {@code tip} or one of its ancestors. An unknown commit is not. */
  public boolean contains(ObjectId tip, ObjectId commit) throws IOException {
    if (!has(commit) || !has(tip)) {
      return false;
    }
    try (RevWalk walk = new RevWalk(trees.reader())) {
      walk.setRetainBody(false);
      // A tag may name a file.
      return walk.peel(walk.parseAny(tip)) instanceof RevCommit tagged
          && walk.isMergedInto(walk.parseCommit(commit), tagged);
    }
  }

  /** What {@code git log from..to} lists, parents first. With no {@code from}, all of history. */
  public List<RevCommit> between(@Nullable ObjectId from, ObjectId to) throws IOException {
    return list(Stream.ofNullable(from).toList(), to, false);
  }

  /**
   * The commits of {@code tip} that none of {@code others} has, parents first. Unknown others have
   * none.
   */
  public List<RevCommit> onlyIn(ObjectId tip, Collection<ObjectId> others) throws IOException {
    List<ObjectId> known = new ArrayList<>();
    for (ObjectId other : others) {
      if (has(other)) {
        known.add(other);
      }
    }
    return list(known, tip, false);
  }

  /** The same, without the commits that merges brought in. */
  public List<RevCommit> firstParents(ObjectId from, ObjectId to) throws IOException {
    return list(List.of(from), to, true);
  }

  private List<RevCommit> list(List<ObjectId> excluded, ObjectId to, boolean firstParents)
      throws IOException {
    try (RevWalk walk = new RevWalk(trees.reader())) {
      walk.setRetainBody(false);
      walk.setFirstParent(firstParents);
      walk.sort(RevSort.TOPO);
      walk.sort(RevSort.REVERSE, true);
      walk.markStart(walk.parseCommit(to));
      for (ObjectId from : excluded) {
        walk.markUninteresting(walk.parseCommit(from));
      }
      List<RevCommit> commits = new ArrayList<>();
      long bytes = 0;
      for (RevCommit commit = walk.next(); commit != null; commit = walk.next()) {
        walk.parseBody(commit);
        bytes += commit.getRawBuffer().length;
        if (bytes > MAX_LISTED_BYTES) {
          throw Failure.tooLarge("A branch has more than 16 MiB of new commits. Squash some.");
        }
        commits.add(commit);
      }
      return commits;
    }
  }

  public ObjectId commit(ObjectId tree, String message, PersonIdent author, List<ObjectId> parents)
      throws IOException {
    return commit(tree, message, author, author, parents);
  }

  public ObjectId commit(
      ObjectId tree,
      String message,
      PersonIdent author,
      PersonIdent committer,
      List<ObjectId> parents)
      throws IOException {
    CommitBuilder commit = new CommitBuilder();
    commit.setTreeId(tree);
    commit.setParentIds(parents);
    commit.setAuthor(author);
    commit.setCommitter(committer);
    commit.setMessage(message.stripTrailing() + "\n");
    return trees.inserter().insert(commit);
  }

  /** The tree of a merge of two commits, or the paths that conflict. */
  public ThreeWayMerge.Result merge(ObjectId ours, ObjectId theirs) throws IOException {
    if (contains(theirs, ours)) {
      return new ThreeWayMerge.Result(trees.treeOf(theirs), new TreeSet<>());
    }
    try (RevWalk walk = new RevWalk(trees.reader())) {
      walk.setRetainBody(false);
      walk.setRevFilter(RevFilter.MERGE_BASE);
      walk.markStart(List.of(walk.parseCommit(ours), walk.parseCommit(theirs)));
      RevCommit base = walk.next();
      return new ThreeWayMerge(trees).merge(base == null ? trees.empty() : base, ours, theirs);
    }
  }

  /**
   * Whether the changes of the commits from {@code first} to {@code last} apply to {@code onto}
   * without a conflict.
   */
  public boolean copiesCleanly(ObjectId first, ObjectId last, ObjectId onto) throws IOException {
    RevCommit oldest = parse(first);
    ObjectId base = oldest.getParentCount() == 0 ? trees.empty() : oldest.getParent(0);
    return new ThreeWayMerge(trees).merge(base, onto, last).conflicts().isEmpty();
  }

  /** Reads a stored commit id. An empty one gives the zero id, which no commit has. */
  public static ObjectId id(String name) {
    return name.isEmpty() ? ObjectId.zeroId() : ObjectId.fromString(name);
  }

  /** A commit's id as git usually prints it. */
  public static String abbreviate(String id) {
    return id.substring(0, Constants.OBJECT_ID_ABBREV_STRING_LENGTH);
  }

  /** RepoQuest as an author. Commits made at the same time from the same input have the same id. */
  public static PersonIdent repoQuest(Instant time) {
    return new PersonIdent("RepoQuest", "bot@repoquest.invalid", time, ZoneOffset.UTC);
  }

  public static boolean isByRepoQuest(RevCommit commit) {
    return commit
        .getCommitterIdent()
        .getEmailAddress()
        .equals(repoQuest(Instant.EPOCH).getEmailAddress());
  }

  /** One of the characters whom RepoQuest plays, as an author. */
  public static PersonIdent teammate(String name, Instant time) {
    return new PersonIdent(name, TEAMMATE_ADDRESS, time, ZoneOffset.UTC);
  }

  public static boolean isByTeammate(RevCommit commit) {
    return commit.getAuthorIdent().getEmailAddress().equals(TEAMMATE_ADDRESS);
  }

  /** Whether a commit is work that somebody wrote: neither a merge nor one of RepoQuest's. */
  public static boolean isWork(RevCommit commit) {
    return commit.getParentCount() < 2 && !isByRepoQuest(commit);
  }
}
