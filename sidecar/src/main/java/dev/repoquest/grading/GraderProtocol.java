package dev.repoquest.grading;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a grader and a sidecar say to each other. The grader makes every request, with its token as
 * a bearer token. Bodies are JSON.
 */
public final class GraderProtocol {
  /** POST a {@link Heartbeat}. */
  public static final String HEARTBEAT = "/grader/v1/heartbeat";

  /** POST to wait for a {@link Job}. No content means that there is none yet. */
  public static final String JOBS = "/grader/v1/jobs";

  /** GET a job's code as a git pack, or POST its {@link Result}. The query names the lease. */
  public static final String JOB = "/grader/v1/job";

  /** GET the bundle of the edition that the query names. */
  public static final String BUNDLE = "/grader/v1/bundle";

  public static final Duration HEARTBEAT_INTERVAL = Duration.ofSeconds(3);

  /** The longest that the sidecar keeps a grader waiting for a job. */
  public static final Duration WAIT_FOR_JOB = Duration.ofSeconds(15);

  /**
   * Says that a grader is alive, and renews its leases.
   *
   * @param grader random, and new each time that it starts
   */
  public record Heartbeat(String grader, String description, List<String> leases) {}

  /**
   * Code to test.
   *
   * @param lease names the job for as long as it is this grader's
   * @param tree the id of the code's tree; empty for the reference solution
   * @param published whether an instructor has published the edition to everyone
   */
  public record Job(String lease, String edition, String chapter, String tree, boolean published) {}

  /**
   * What came of a job.
   *
   * @param report null if the grader had trouble of its own
   * @param trouble what that was
   */
  public record Result(@Nullable TestReport report, String trouble) {}

  private GraderProtocol() {}
}
