package dev.repoquest.server.classroom;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Folders;
import dev.repoquest.git.CommitGraph;
import dev.repoquest.git.TreeEntry;
import dev.repoquest.git.Trees;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.run.course.Submission;
import dev.repoquest.server.scores.KeptCommit;
import dev.repoquest.server.scores.KeptTrees;
import dev.repoquest.server.scores.TestedSubmission;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Writes out a class's work from the files that RepoQuest has kept: a folder for each learner, at
 * the commit that was scored. With several assignments, each is a folder within the learner's.
 */
public final class WorkCollector {
  /** No user name begins with an underscore. */
  private static final String STARTER = "_starter-code";

  private static final List<String> HEADINGS =
      List.of("login", "quest", "chapter", "commit", "arrived_at", "not_kept");

  /**
   * What to collect.
   *
   * @param quest an assignment's id, title or repository name; empty for all
   * @param chapter a label; empty for the last chapter in which each learner has a commit that
   *     counts
   */
  public record Selection(String quest, String chapter) {}

  /** Takes the files, by slash-separated paths that stay within any folder. */
  public interface Output {
    void write(String path, InputStream content) throws IOException;
  }

  private final ClassReports reports;
  private final String chapter;
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<List<String>> index = new ArrayList<>();
  private final Set<String> learners = new HashSet<>();

  /** Throws if the selection names nothing. */
  WorkCollector(ClassReports reports, ClassTeam team, Selection selection) throws IOException {
    this.reports = reports;
    this.chapter = selection.chapter();
    List<String> choices = new ArrayList<>();
    for (Assignment assignment : new AssignmentTable(reports.database()).ofClass(team.id())) {
      Quest quest = reports.editions().get(assignment.edition()).quest();
      String name = quest.about().repositoryName();
      choices.add(name + " (" + String.join(", ", quest.labels()) + ")");
      if (Stream.of("", String.valueOf(assignment.quest()), assignment.title(), name)
              .anyMatch(selection.quest()::equalsIgnoreCase)
          && (chapter.isEmpty() || quest.find(chapter).isPresent())) {
        assignments.add(assignment);
      }
    }
    if (assignments.isEmpty()) {
      throw Failure.notFound(
          choices.isEmpty()
              ? team.title() + " has no assignment. Assign a quest first."
              : team.title()
                  + " has no such quest or chapter. Choose from: "
                  + String.join("; ", choices)
                  + ".");
    }
  }

  /** Returns how many learners have a folder. */
  public int writeTo(Output output) throws IOException {
    Set<String> folders = new HashSet<>();
    try (KeptTrees kept = new KeptTrees(reports.database(), reports.editions())) {
      for (Assignment assignment : assignments) {
        String name = kept.load(assignment.edition()).about().repositoryName();
        String unique = folders.add(name) ? name : name + "-" + assignment.quest();
        collect(assignment, assignments.size() == 1 ? "/" : "/" + unique + "/", kept, output);
      }
    }
    output.write(
        "commits.csv",
        new ByteArrayInputStream(Csv.write(HEADINGS, index.stream()).getBytes(UTF_8)));
    return learners.size();
  }

  private void collect(Assignment assignment, String folder, KeptTrees kept, Output output)
      throws IOException {
    Edition edition = reports.editions().get(assignment.edition());
    List<Chapter> chapters =
        edition.quest().chapters().stream()
            .filter(each -> chapter.isEmpty() || each.label().equals(chapter))
            .toList();
    writeTree(
        allStarterCode(edition.quest(), kept.trees()), STARTER + folder, kept.trees(), output);
    reports.forEachLearner(
        assignment,
        (member, work) -> {
          Optional<TestedSubmission> scored =
              chapters.stream()
                  .flatMap(
                      each -> Stream.ofNullable(work.score(assignment, edition, each).scored()))
                  .reduce((earlier, later) -> later);
          if (scored.isEmpty()) {
            index.add(List.of(member.login(), assignment.title(), "", "", "", ""));
            return;
          }
          Submission submission = scored.get().submission();
          Optional<KeptCommit> files = KeptCommit.of(submission, reports.database());
          if (files.isPresent()) {
            ObjectId tree =
                kept.tree(
                    submission.edition(),
                    submission.chapter(),
                    scored.get().run(),
                    files.get().changes());
            writeTree(tree, member.login() + folder, kept.trees(), output);
            learners.add(member.login());
          }
          index.add(
              List.of(
                  member.login(),
                  assignment.title(),
                  submission.chapter(),
                  submission.commit(),
                  Instant.ofEpochMilli(submission.arrivedAt()).toString(),
                  files.map(found -> String.join("\n", found.leftOut())).orElse("everything")));
        });
  }

  /**
   * What a learner has in the end who writes nothing. The last chapter's own starter code would
   * hold the solutions.
   */
  private static ObjectId allStarterCode(Quest quest, Trees trees) throws IOException {
    ObjectId tree = CommitGraph.id(quest.base());
    for (Chapter each : quest.chapters()) {
      tree =
          trees.apply(
              tree,
              trees.changes(
                  CommitGraph.id(each.commits().start()),
                  CommitGraph.id(each.commits().scaffold())));
    }
    return tree;
  }

  /** Links are left out, since whatever reads the folder would follow them. */
  private static void writeTree(ObjectId tree, String folder, Trees trees, Output output)
      throws IOException {
    for (Map.Entry<String, TreeEntry> file : trees.files(tree).entrySet()) {
      if (file.getValue().isFile() && Folders.staysInside(folder + file.getKey())) {
        try (InputStream content = trees.reader().open(file.getValue().id()).openStream()) {
          output.write(folder + file.getKey(), content);
        }
      }
    }
  }
}
