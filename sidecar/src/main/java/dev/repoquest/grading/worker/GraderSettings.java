package dev.repoquest.grading.worker;

import dev.repoquest.grading.sandbox.Limits;
import dev.repoquest.quest.TestSettings;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.commons.lang3.ObjectUtils;

/**
 * How a grader works.
 *
 * @param jobs how many it runs at once
 * @param ceilings the most that any quest gets
 * @param prepareHasNetwork whether {@code prepare} of a published quest may use the network
 * @param cache where it keeps quests and their dependencies; it may be deleted at any time
 */
public record GraderSettings(int jobs, Limits ceilings, boolean prepareHasNetwork, Path cache) {
  private static final int USUAL_SECONDS = 60;
  private static final int USUAL_MEBIBYTES = 1_024;

  /** What a quest asks for, as far as the ceilings allow. */
  Limits limitsFor(TestSettings quest) {
    int seconds = quest.timeoutSeconds() > 0 ? quest.timeoutSeconds() : USUAL_SECONDS;
    int memory = quest.memoryMebibytes() > 0 ? quest.memoryMebibytes() : USUAL_MEBIBYTES;
    return new Limits(
        ObjectUtils.min(Duration.ofSeconds(seconds), ceilings.time()),
        Math.min(memory, ceilings.memoryMebibytes()),
        ceilings.diskMebibytes(),
        ceilings.processes());
  }
}
