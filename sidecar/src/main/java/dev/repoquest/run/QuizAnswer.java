package dev.repoquest.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A learner's latest answer to a question.
 *
 * @param values the text or, for choices, their numbers from 1
 * @param correct null for free text, which is not marked
 */
public record QuizAnswer(List<String> values, @Nullable Boolean correct, int attempts) {}
