package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toSet;

import dev.repoquest.base.text.Escaping;
import dev.repoquest.git.Trees;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RecentHistory.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/** Finds the few newest commits of some repositories, and which of the repositories have each. */
final class NewestCommits {
  private static final int MAX_COMMITS = 8;
  private static final int MAX_PARENTS = 3;
  private static final int MAX_TEXT = 72;

  private static final Comparator<RevCommit> NEWEST_FIRST =
      Comparator.comparingInt(RevCommit::getCommitTime).reversed();

  private NewestCommits() {}

  /**
   * Children come before their parents.
   *
   * @param tips all of them commits that {@code trees} has
   * @param essential those of the tips that are listed however old they are
   */
  static List<RecentHistory.Commit> of(
      Trees trees, Map<Place, Collection<ObjectId>> tips, List<ObjectId> essential)
      throws IOException {
    try (RevWalk walk = new RevWalk(trees.reader())) {
      walk.setRetainBody(false);
      List<RevCommit> newest = childrenFirst(newest(walk, tips, essential));
      Map<Place, Set<ObjectId>> lacking = new EnumMap<>(Place.class);
      for (Map.Entry<Place, Collection<ObjectId>> place : tips.entrySet()) {
        lacking.put(place.getKey(), lackingIn(place.getValue(), newest, walk));
      }
      List<RecentHistory.Commit> commits = new ArrayList<>();
      for (RevCommit commit : newest) {
        walk.parseBody(commit);
        commits.add(describe(commit, lacking));
        commit.disposeBody();
      }
      return commits;
    }
  }

  /**
   * Commits of the same second are taken in the order in which they are met, which puts the
   * essential ones' parents first.
   */
  private static Set<RevCommit> newest(
      RevWalk walk, Map<Place, Collection<ObjectId>> tips, List<ObjectId> essential)
      throws IOException {
    Set<RevCommit> chosen = new LinkedHashSet<>();
    List<RevCommit> candidates = new ArrayList<>();
    for (ObjectId tip : essential) {
      choose(walk.parseCommit(tip), chosen, candidates, walk);
    }
    for (ObjectId tip : tips.values().stream().flatMap(Collection::stream).toList()) {
      candidates.add(walk.parseCommit(tip));
    }
    while (chosen.size() < MAX_COMMITS && !candidates.isEmpty()) {
      candidates.sort(NEWEST_FIRST);
      choose(candidates.remove(0), chosen, candidates, walk);
    }
    return chosen;
  }

  private static void choose(
      RevCommit commit, Set<RevCommit> chosen, List<RevCommit> candidates, RevWalk walk)
      throws IOException {
    if (chosen.add(commit)) {
      for (RevCommit parent : parentsOf(commit)) {
        candidates.add(0, walk.parseCommit(parent));
      }
    }
  }

  private static List<RevCommit> childrenFirst(Set<RevCommit> commits) {
    List<RevCommit> left = new ArrayList<>(commits);
    left.sort(NEWEST_FIRST);
    List<RevCommit> sorted = new ArrayList<>();
    while (!left.isEmpty()) {
      Set<RevCommit> parents =
          left.stream().flatMap(commit -> parentsOf(commit).stream()).collect(toSet());
      RevCommit childless =
          left.stream().filter(commit -> !parents.contains(commit)).findFirst().orElseThrow();
      left.remove(childless);
      sorted.add(childless);
    }
    return sorted;
  }

  private static Set<ObjectId> lackingIn(
      Collection<ObjectId> tips, List<RevCommit> commits, RevWalk walk) throws IOException {
    walk.reset();
    walk.markStart(commits);
    for (ObjectId tip : tips) {
      walk.markUninteresting(walk.parseCommit(tip));
    }
    Set<ObjectId> lacking = new HashSet<>();
    for (RevCommit commit = walk.next(); commit != null; commit = walk.next()) {
      if (commits.contains(commit)) {
        lacking.add(commit);
      }
    }
    return lacking;
  }

  private static RecentHistory.Commit describe(
      RevCommit commit, Map<Place, Set<ObjectId>> lacking) {
    return new RecentHistory.Commit(
        commit.name(),
        parentsOf(commit).stream().map(RevCommit::name).toList(),
        shortened(commit.getShortMessage()),
        shortened(commit.getAuthorIdent().getName()),
        RecentHistory.Owner.of(commit),
        lacking.entrySet().stream()
            .filter(place -> !place.getValue().contains(commit))
            .map(Map.Entry::getKey)
            .toList());
  }

  private static List<RevCommit> parentsOf(RevCommit commit) {
    return Stream.of(commit.getParents()).limit(MAX_PARENTS).toList();
  }

  private static String shortened(String text) {
    return Escaping.shortLine(text, MAX_TEXT);
  }
}
