package dev.repoquest.quest;

import dev.repoquest.base.Crypto;
import dev.repoquest.base.text.Escaping;
import dev.repoquest.base.text.Messages;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that a quest's templates can use, with their values for one learner. */
public final class TemplateValues {
  /** The section that learners never see. */
  public static final String INSTRUCTOR = "instructor";

  /** The section that only the offline player shows. */
  public static final String OFFLINE = "played-offline";

  /** What becomes known in a quest whose workflow is to fork. */
  public static final List<String> FORK_VALUES =
      List.of("fork-url", "fork-name", "claimed", "claimed-title", "pull", "pull-branch");

  private final Map<String, Object> values = new HashMap<>();

  public TemplateValues(String assetsUrl, String repoUrl, String repoName) {
    values.put("assets", assetsUrl);
    values.put("repo-url", repoUrl);
    values.put("repo-name", repoName);
    values.put("chapter", true);
    values.put(OFFLINE, false);
  }

  /** Says how to refer to a chapter. */
  public TemplateValues chapter(String label, String issue, String pull, String branch) {
    for (String prefix : List.of(label, "chapter." + label)) {
      values.putIfAbsent(prefix, true);
      values.put(prefix + ".issue", issue);
      values.put(prefix + ".pr", pull);
      values.put(prefix + ".branch", branch);
    }
    return this;
  }

  /** Refers to every chapter by its title, as to one that has not started. */
  public TemplateValues chaptersByTitle(Quest quest) {
    for (Chapter chapter : quest.chapters()) {
      String title = Escaping.markdown(chapter.title());
      chapter(chapter.label(), title, title, chapter.label());
    }
    return this;
  }

  /**
   * Adds all that a quest defines: its chapters, its variants, the values that {@code seed} picks,
   * and cross-references. Instructors' notes are hidden.
   */
  public TemplateValues definedBy(Quest quest, String variant, String seed, Messages messages) {
    for (StepScript script : quest.scripts()) {
      script.commitIds().forEach(id -> commit(id, "…"));
      script
          .values()
          .forEach(
              (name, choices) ->
                  value(
                      name,
                      choices.get(
                          Math.floorMod(Crypto.sha256(seed + name).hashCode(), choices.size()))));
    }
    for (Numbering.Target target : Numbering.of(quest)) {
      value("ref." + target.id(), target.name(messages));
    }
    String shown = quest.rules().variants().contains(variant) ? variant : quest.variant("");
    quest.rules().variants().forEach(each -> flag(each, each.equals(shown)));
    if (quest.forks()) {
      FORK_VALUES.forEach(name -> value(name, ""));
    }
    return chaptersByTitle(quest).flag(INSTRUCTOR, false);
  }

  /** Says how to refer to a generated commit. */
  public TemplateValues commit(String id, String shown) {
    return value("commit." + id, shown);
  }

  public TemplateValues value(String name, String value) {
    values.put(name, value);
    return this;
  }

  /** A copy in which one name has another value. */
  public TemplateValues with(String name, String value) {
    TemplateValues copy = new TemplateValues("", "", "");
    copy.values.putAll(values);
    return copy.value(name, value);
  }

  /** Adds a name that opens or closes a section. */
  public TemplateValues flag(String name, boolean shown) {
    values.put(name, shown);
    return this;
  }

  public Set<String> all() {
    return Collections.unmodifiableSet(values.keySet());
  }

  @Nullable Object get(String name) {
    return values.get(name);
  }
}
