package dev.repoquest.run;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.repoquest.quest.TemplateValues;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What a run's steps have come to know, such as the ids of generated commits and the learner's
 * fork. It is stored as one map of texts, whose keys only this class knows.
 */
public final class Facts {
  public static final Facts NONE = new Facts(Map.of());

  /** The id by which conditions name the tip of the upstream's default branch. */
  private static final String UPSTREAM = "upstream";

  private final SortedMap<String, String> values;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  private Facts(Map<String, String> values) {
    this.values = new TreeMap<>(values);
  }

  /** The commit that a script gave this id, once it has been generated. */
  public Optional<ObjectId> commit(String id) {
    return get(commitKey(id)).map(ObjectId::fromString);
  }

  public Facts withCommits(Map<String, ObjectId> byId) {
    Facts facts = this;
    for (Map.Entry<String, ObjectId> commit : byId.entrySet()) {
      facts = facts.with(commitKey(commit.getKey()), commit.getValue().name());
    }
    return facts;
  }

  public Facts withUpstreamTip(ObjectId tip) {
    return withCommits(Map.of(UPSTREAM, tip));
  }

  /** The number of the project's issue that has this position among all those of the quest. */
  public Optional<Integer> projectIssue(int position) {
    return get(projectIssueKey(position)).map(Integer::valueOf);
  }

  public Facts withProjectIssue(int position, int number) {
    return with(projectIssueKey(position), String.valueOf(number));
  }

  public Facts withoutProjectIssue(int position) {
    return without(projectIssueKey(position));
  }

  /** The last commit that a chapter's bot action, counted from 0, has made to push. */
  public Optional<ObjectId> botPush(int chapter, int action) {
    return get(botPushKey(chapter, action)).map(ObjectId::fromString);
  }

  public Facts withBotPush(int chapter, int action, ObjectId tip) {
    return with(botPushKey(chapter, action), tip.name());
  }

  /** The commit that RepoQuest has begun to push to a branch, until it hears that it arrived. */
  Optional<ObjectId> pendingPush(String branch) {
    return get(pendingPushKey(branch)).map(ObjectId::fromString);
  }

  Facts withPendingPush(String branch, ObjectId tip) {
    return with(pendingPushKey(branch), tip.name());
  }

  Facts withoutPendingPush(String branch) {
    return without(pendingPushKey(branch));
  }

  /** The owner and name of the learner's fork. */
  public Optional<String> forkName() {
    return get("fork-name");
  }

  public Optional<String> forkUrl() {
    return get("fork-url");
  }

  public Facts withFork(String name, String url) {
    return with("fork-name", name).with("fork-url", url);
  }

  /** The number of the project's issue that the learner has asked to work on. */
  public Optional<Integer> claimedIssue() {
    return get("claimed").map(reference -> Integer.valueOf(reference.substring(1)));
  }

  public Facts withClaimedIssue(int number, String title) {
    return with("claimed", "#" + number).with("claimed-title", title);
  }

  /** Notes the pull request with which the learner passed a step. */
  public Facts withPull(int number, String branch) {
    return with("pull", "#" + number).with("pull-branch", branch);
  }

  /** Those of {@link TemplateValues#FORK_VALUES} that are known so far, by name. */
  public Map<String, String> templateValues() {
    Map<String, String> known = new TreeMap<>(values);
    known.keySet().retainAll(TemplateValues.FORK_VALUES);
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Facts facts && values.equals(facts.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }

  @JsonValue
  Map<String, String> stored() {
    return Collections.unmodifiableMap(values);
  }

  private Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key));
  }

  private Facts with(String key, String value) {
    Facts changed = new Facts(values);
    changed.values.put(key, value);
    return changed;
  }

  private Facts without(String key) {
    Facts changed = new Facts(values);
    changed.values.remove(key);
    return changed;
  }

  private static String commitKey(String id) {
    return "commit " + id;
  }

  private static String projectIssueKey(int position) {
    return "<!-- repoquest chore " + position + " -->";
  }

  private static String botPushKey(int chapter, int action) {
    return "<!-- repoquest deed " + chapter + "." + action + " -->";
  }

  private static String pendingPushKey(String branch) {
    return "our push to " + branch;
  }
}
