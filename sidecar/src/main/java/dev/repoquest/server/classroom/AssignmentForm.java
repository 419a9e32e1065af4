package dev.repoquest.server.classroom;

import dev.repoquest.base.Failure;
import dev.repoquest.http.Params;
import dev.repoquest.quest.Quest;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.BooleanUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads an assignment's times and switches from a request. What it leaves out stays as it was,
 * except {@code due}.
 */
record AssignmentForm(Context context) {
  private static final String CHAPTER_DUE = "due.";

  Schedule schedule(Schedule before, Quest quest) {
    ZoneId zone = FormTimes.zone(Params.field(context, "zone"), FormTimes.UTC);
    Instant opens =
        Params.has(context, "opens")
            ? FormTimes.opening(Params.field(context, "opens"), zone).orElse(null)
            : before.opens();
    Instant due = FormTimes.due(Params.field(context, "due"), zone).orElse(null);
    Map<String, Instant> chapters = new HashMap<>(before.chapters());
    Set<String> names = new HashSet<>(Params.form(context).keySet());
    names.addAll(context.queryParamMap().keySet());
    for (String name : names) {
      if (name.startsWith(CHAPTER_DUE)) {
        String label = quest.chapter(name.substring(CHAPTER_DUE.length())).label();
        FormTimes.due(Params.field(context, name), zone)
            .ifPresentOrElse(time -> chapters.put(label, time), () -> chapters.remove(label));
      }
    }
    if (opens != null
        && Stream.concat(Stream.ofNullable(due), chapters.values().stream())
            .anyMatch(opens::isAfter)) {
      throw Failure.badInput(
          "The due time, or that of a chapter, is before the assignment opens. Make it open"
              + " earlier, or be due later.");
    }
    return new Schedule(zone, opens, due, chapters);
  }

  Assignment.Switches switches(Assignment.Switches before) {
    return new Assignment.Switches(
        Params.choice(Params.field(context, "solutions"), before.solutions(), "solutions"),
        truth("skipping", before.skipping()),
        truth("gate", before.gate()));
  }

  /** An empty value unsets the switch. */
  private @Nullable Boolean truth(String name, @Nullable Boolean before) {
    if (!Params.has(context, name)) {
      return before;
    }
    String value = Params.field(context, name).strip();
    Boolean truth = BooleanUtils.toBooleanObject(value);
    if (truth == null && !value.isEmpty()) {
      throw Failure.badInput(
          "\"" + value + "\" is no value for \"" + name + "\". Give true or false.");
    }
    return truth;
  }
}
