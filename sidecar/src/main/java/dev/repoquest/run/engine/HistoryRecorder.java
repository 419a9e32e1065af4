package dev.repoquest.run.engine;

import static java.util.stream.Collectors.toMap;

import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.Trees;
import dev.repoquest.run.MisplacedWork;
import dev.repoquest.run.RecentHistory;
import dev.repoquest.run.RecentHistory.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/** Keeps a run's {@link RecentHistory} up to date with what is seen of its repositories. */
record HistoryRecorder(ClaimedRun claimed, Trees trees) {
  /** How many refs of each place are kept, the newest first. */
  private static final int MAX_REFS = 30;

  /** How many are looked at to find those. */
  private static final int MAX_READ = 500;

  /** Gives branches and tags their full names. */
  static Map<String, ObjectId> refs(Map<String, ObjectId> branches, Map<String, ObjectId> tags) {
    Map<String, ObjectId> refs = new TreeMap<>();
    branches.forEach((name, id) -> refs.put(Constants.R_HEADS + name, id));
    tags.forEach((name, id) -> refs.put(Constants.R_TAGS + name, id));
    return refs;
  }

  /** Notes the refs that some places on the host have now. */
  void recordHost(Map<Place, Map<String, ObjectId>> seen) throws IOException {
    record(seen, claimed.run().recentHistory().checkedOut());
  }

  /** Notes the refs of the learner's working copy, with HEAD among them. */
  void recordClone(Map<String, ObjectId> refs, String checkedOut) throws IOException {
    record(Map.of(Place.CLONE, refs), checkedOut);
  }

  void forgetClone() throws IOException {
    record(Map.of(Place.CLONE, Map.of()), "");
  }

  private void record(Map<Place, Map<String, ObjectId>> seen, String checkedOut)
      throws IOException {
    RecentHistory before = claimed.run().recentHistory();
    Map<Place, Map<String, String>> refs = new EnumMap<>(Place.class);
    refs.putAll(before.refs());
    for (Map.Entry<Place, Map<String, ObjectId>> place : seen.entrySet()) {
      refs.put(place.getKey(), newest(place.getValue()));
    }
    refs.values().removeIf(Map::isEmpty);
    int chapter = claimed.current().index();
    RecentHistory now =
        new RecentHistory(
            chapter, refs, checkedOut, before.commits(), before.misplaced(), before.coached());
    if (!refs.equals(before.refs()) || chapter != before.chapter()) {
      now =
          new RecentHistory(
              chapter, refs, checkedOut, commits(now), now.misplaced(), now.coached());
    }
    Optional<MisplacedWork> misplaced =
        new MisplacedWorkFinder(claimed.text(), new CommitGraph(trees), before, now).find();
    claimed.save(claimed.run().with(now.with(misplaced.orElse(null))));
  }

  /** The commits that the refs lead to, through any tags. */
  private Map<String, String> newest(Map<String, ObjectId> refs) throws IOException {
    List<String> essential = essentialRefs();
    Comparator<String> essentialFirst = Comparator.comparing(name -> !essential.contains(name));
    Map<String, RevCommit> commits = new TreeMap<>();
    try (RevWalk walk = new RevWalk(trees.reader())) {
      walk.setRetainBody(false);
      for (Map.Entry<String, ObjectId> ref :
          refs.entrySet().stream()
              .sorted(Map.Entry.comparingByKey(essentialFirst))
              .limit(MAX_READ)
              .toList()) {
        if (trees.reader().has(ref.getValue())
            && walk.peel(walk.parseAny(ref.getValue())) instanceof RevCommit commit) {
          commits.put(ref.getKey(), commit);
        }
      }
    }
    return commits.entrySet().stream()
        .sorted(
            Map.Entry.<String, RevCommit>comparingByKey(essentialFirst)
                .thenComparingInt(ref -> -ref.getValue().getCommitTime()))
        .limit(MAX_REFS)
        .collect(toMap(Map.Entry::getKey, ref -> ref.getValue().name()));
  }

  /**
   * A place is left out while some of its commits are not here, as when the coach has reported to
   * another sidecar. Its next report brings them.
   */
  private List<RecentHistory.Commit> commits(RecentHistory history) throws IOException {
    Map<Place, Collection<ObjectId>> tips = new EnumMap<>(Place.class);
    List<ObjectId> essential = new ArrayList<>();
    for (Place place : history.refs().keySet()) {
      Map<String, ObjectId> refs = history.refsIn(place, "");
      if (hasAll(refs.values())) {
        tips.put(place, refs.values());
        essentialRefs().stream().map(refs::get).filter(Objects::nonNull).forEach(essential::add);
      }
    }
    return NewestCommits.of(trees, tips, essential);
  }

  private boolean hasAll(Collection<ObjectId> commits) throws IOException {
    for (ObjectId commit : commits) {
      if (!trees.reader().has(commit)) {
        return false;
      }
    }
    return true;
  }

  private List<String> essentialRefs() {
    return List.of(Constants.HEAD, Constants.R_HEADS + claimed.current().branch().name());
  }
}
