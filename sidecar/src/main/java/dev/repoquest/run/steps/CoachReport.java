package dev.repoquest.run.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.PackLimits;
import dev.repoquest.quest.Step;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.errors.TooLargeObjectInPackException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectChecker;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.PackParser;

/**
 * What the coach's hooks send: lines of {@code name value}, an empty line, and a pack with the
 * objects that the remote lacks.
 *
 * @param refs by their full names; HEAD is among them unless the hooks are an earlier release's
 * @param pushes what the push that is about to happen would do
 * @param guarded whether to stop a push that would throw somebody's commits away
 */
public record CoachReport(
    RepoState state, Map<String, ObjectId> refs, List<Push> pushes, boolean guarded) {
  /**
   * One ref of origin, and what it is to become. The zero id stands for a ref that is not there.
   */
  public record Push(String ref, ObjectId from, ObjectId to) {}

  public static final int MAX_BYTES = 4 << 20;
  private static final PackLimits PACK =
      new PackLimits(20_000, MAX_BYTES, 2L * MAX_BYTES, Duration.ofSeconds(5));

  /** The size of a pack with no objects in it. */
  private static final int EMPTY_PACK = 32;

  /**
   * Whether a report says that a push has arrived, so that the remote should be looked at first.
   */
  public static boolean followsPush(byte[] report) {
    return isOf("push", report);
  }

  /** Whether a report only says that the coach has been removed. */
  public static boolean isLast(byte[] report) {
    return isOf("removed", report);
  }

  /** Reads a report, and adds its objects to {@code workspace}. */
  public static CoachReport read(byte[] report, Repository workspace) throws IOException {
    int split = new String(report, ISO_8859_1).indexOf("\n\n");
    if (split < 0 || report.length > MAX_BYTES) {
      throw malformed();
    }
    Map<String, String> single = new HashMap<>();
    Map<String, ObjectId> refs = new TreeMap<>();
    Map<String, String> remotes = new TreeMap<>();
    List<Push> pushes = new ArrayList<>();
    for (String line : new String(report, 0, split, UTF_8).lines().toList()) {
      String name = StringUtils.substringBefore(line, " ");
      String value = StringUtils.substringAfter(line, " ");
      if ((name.startsWith(Constants.R_REFS) || name.equals(Constants.HEAD))
          && ObjectId.isId(value)) {
        refs.put(name, ObjectId.fromString(value));
      } else if (line.matches("push \\S+( \\p{XDigit}{40}){2}")) {
        String[] words = StringUtils.split(value, ' ');
        pushes.add(
            new Push(words[0], ObjectId.fromString(words[1]), ObjectId.fromString(words[2])));
      } else if (name.matches("remote\\..+\\.url")) {
        remotes.put(name.substring("remote.".length(), name.length() - ".url".length()), value);
      } else {
        single.put(name, value);
      }
    }
    RepoState.Clone clone =
        new RepoState.Clone(
            event(single.getOrDefault("event", "")),
            single.getOrDefault("branch", ""),
            remotes,
            single.containsKey("stashed"));
    if (report.length - (split + 2) > EMPTY_PACK) {
      unpack(new ByteArrayInputStream(report, split + 2, report.length), workspace);
    }
    RepoState state =
        new RepoState(under(Constants.R_HEADS, refs), under(Constants.R_TAGS, refs), clone, null);
    return new CoachReport(state, refs, pushes, !single.containsKey("unguarded"));
  }

  public RepoState.Clone inClone() {
    return requireNonNull(state.inClone());
  }

  private static boolean isOf(String event, byte[] report) {
    return new String(report, ISO_8859_1).startsWith("event " + event + "\n");
  }

  private static Step.Event event(String name) {
    return Arrays.stream(Step.Event.values())
        .filter(each -> Messages.key(each).equals(name))
        .findFirst()
        .orElseThrow(CoachReport::malformed);
  }

  private static Map<String, ObjectId> under(String prefix, Map<String, ObjectId> refs) {
    return refs.entrySet().stream()
        .filter(ref -> ref.getKey().startsWith(prefix))
        .collect(toMap(ref -> ref.getKey().substring(prefix.length()), Map.Entry::getValue));
  }

  private static void unpack(InputStream pack, Repository workspace) throws IOException {
    try (ObjectInserter inserter = workspace.newObjectInserter()) {
      PackParser parser = PACK.parser(inserter, pack);
      parser.setObjectChecker(new ObjectChecker().setAllowInvalidPersonIdent(true));
      parser.parse(PACK.deadline());
      inserter.flush();
    } catch (Failure | TooLargeObjectInPackException e) {
      throw malformed();
    }
  }

  private static Failure malformed() {
    return Failure.badInput(
        "The coach's report is too large, or not understood. Install the coach again.");
  }
}
