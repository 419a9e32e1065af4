package dev.repoquest.run;

import dev.repoquest.git.CommitGraph;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * What RepoQuest last saw of a learner's branches and newest commits. It is stored with the run, so
 * that pages can draw it without opening a repository.
 *
 * @param chapter the index of the chapter that was open
 * @param refs for each place that has been seen, commit ids by the full name of their ref
 * @param checkedOut the clone's current branch; empty if HEAD is detached or no clone has been seen
 * @param commits children before their parents
 * @param misplaced the latest work that went to a wrong branch, until it is put right
 * @param coached null until the coach has reported
 */
public record RecentHistory(
    int chapter,
    Map<Place, Map<String, String>> refs,
    String checkedOut,
    List<Commit> commits,
    @Nullable MisplacedWork misplaced,
    @Nullable CoachPosition coached) {
  public static final RecentHistory NONE =
      new RecentHistory(0, Map.of(), "", List.of(), null, null);

  /** A repository that a commit can be in. Only a quest that forks has an upstream. */
  public enum Place {
    CLONE,
    ORIGIN,
    UPSTREAM
  }

  /** Who wrote a commit. */
  public enum Owner {
    LEARNER,
    TEAMMATE,
    QUEST;

    public static Owner of(RevCommit commit) {
      if (CommitGraph.isByTeammate(commit)) {
        return TEAMMATE;
      }
      return CommitGraph.isByRepoQuest(commit) ? QUEST : LEARNER;
    }
  }

  /** One commit, and the places that have it. */
  public record Commit(
      String id,
      List<String> parents,
      String subject,
      String author,
      Owner owner,
      List<Place> places) {}

  /**
   * How far the learner was when the coach last spoke, so that it tells each piece of news once.
   *
   * @param step empty in a chapter with no steps
   * @param passed how many of the chapter's steps were passed
   */
  public record CoachPosition(int chapter, boolean ended, String step, int passed) {
    public static CoachPosition of(ChapterRun chapterRun) {
      return new CoachPosition(
          chapterRun.index(),
          chapterRun.ended(),
          chapterRun.steps().map(StepProgress::step).orElse(""),
          chapterRun.steps().map(steps -> steps.passed().size()).orElse(0));
    }
  }

  /**
   * Whether the learner's own working copy has been seen, by the coach or by the offline player.
   */
  public boolean showsClone() {
    return refs.containsKey(Place.CLONE);
  }

  /** The refs of a place whose names begin with {@code prefix}, by the rest of their names. */
  public SortedMap<String, ObjectId> refsIn(Place place, String prefix) {
    SortedMap<String, ObjectId> found = new TreeMap<>();
    refs.getOrDefault(place, Map.of())
        .forEach(
            (name, id) -> {
              if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), ObjectId.fromString(id));
              }
            });
    return found;
  }

  public SortedMap<String, ObjectId> branches(Place place) {
    return refsIn(place, Constants.R_HEADS);
  }

  public RecentHistory with(@Nullable MisplacedWork work) {
    return new RecentHistory(chapter, refs, checkedOut, commits, work, coached);
  }

  public RecentHistory with(CoachPosition position) {
    return new RecentHistory(chapter, refs, checkedOut, commits, misplaced, position);
  }
}
