package dev.repoquest.server.grading;

/** Hears that one of a run's verdicts has changed. */
public interface VerdictListener {
  /** {@code mayEndWait} says whether it is one that a gate or a step could be waiting for. */
  void verdictChanged(long run, boolean mayEndWait);
}
