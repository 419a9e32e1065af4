package dev.repoquest.quest;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What a chapter has beyond text and code.
 *
 * @param files the text that it was read from, by path in the chapter's folder; this is what a
 *     bundle carries
 */
public record Activities(
    SortedMap<String, String> files, @Nullable StepScript script, List<Question> questions) {}
