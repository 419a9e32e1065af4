package dev.repoquest.run.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.text.Messages;
import dev.repoquest.git.PackLimits;
import dev.repoquest.quest.Step;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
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
 * Reads what the coach's hooks send: lines of {@code name value}, an empty line, and a pack with
 * the objects that the remote lacks.
 */
public final class CoachReport {
  public static final int MAX_BYTES = 4 << 20;
  private static final PackLimits PACK =
      new PackLimits(20_000, MAX_BYTES, 2L * MAX_BYTES, Duration.ofSeconds(5));

  /** The size of a pack with no objects in it. */
  private static final int EMPTY_PACK = 32;

  private CoachReport() {}

  /** Adds the report's objects to {@code workspace}, and returns the clone as it describes it. */
  public static RepoState read(byte[] report, Repository workspace) throws IOException {
    int split = new String(report, ISO_8859_1).indexOf("\n\n");
    if (split < 0 || report.length > MAX_BYTES) {
      throw malformed();
    }
    Map<String, String> single = new HashMap<>();
    Map<String, ObjectId> branches = new TreeMap<>();
    Map<String, ObjectId> tags = new TreeMap<>();
    Map<String, String> remotes = new TreeMap<>();
    for (String line : new String(report, 0, split, UTF_8).lines().toList()) {
      String name = StringUtils.substringBefore(line, " ");
      String value = StringUtils.substringAfter(line, " ");
      if (name.startsWith(Constants.R_HEADS) && ObjectId.isId(value)) {
        branches.put(name.substring(Constants.R_HEADS.length()), ObjectId.fromString(value));
      } else if (name.startsWith(Constants.R_TAGS) && ObjectId.isId(value)) {
        tags.put(name.substring(Constants.R_TAGS.length()), ObjectId.fromString(value));
      } else if (name.matches("remote\\..+\\.url")) {
        remotes.put(name.substring("remote.".length(), name.length() - ".url".length()), value);
      } else {
        single.put(name, value);
      }
    }
    Step.Event event =
        Arrays.stream(Step.Event.values())
            .filter(each -> Messages.key(each).equals(single.get("event")))
            .findFirst()
            .orElseThrow(CoachReport::malformed);
    if (report.length - (split + 2) > EMPTY_PACK) {
      unpack(new ByteArrayInputStream(report, split + 2, report.length), workspace);
    }
    return new RepoState(
        branches,
        tags,
        new RepoState.Clone(event, single.getOrDefault("branch", ""), remotes),
        null);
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
