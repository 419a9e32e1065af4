package dev.repoquest.grading.worker;

import dev.repoquest.grading.GraderProtocol;
import dev.repoquest.grading.TestReport;
import dev.repoquest.grading.TestRun;
import dev.repoquest.grading.sandbox.Sandbox;
import dev.repoquest.grading.sandbox.SandboxRequest;
import dev.repoquest.grading.sandbox.SandboxSession;
import dev.repoquest.quest.Chapter;
import dev.repoquest.quest.Edition;
import dev.repoquest.quest.Quest;
import dev.repoquest.quest.TestSettings;
import dev.repoquest.quest.format.Bundles;
import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jgit.lib.ObjectId;

/** Runs one job: the visible tests in one sandbox, and any hidden ones in another. */
final class JobRunner {
  private final SidecarClient sidecar;
  private final Sandbox sandbox;
  private final GraderSettings settings;
  private final FolderCache cache;
  private final Dependencies dependencies;

  JobRunner(SidecarClient sidecar, Sandbox sandbox, GraderSettings settings) {
    this.sidecar = sidecar;
    this.sandbox = sandbox;
    this.settings = settings;
    this.cache = new FolderCache(settings.cache());
    this.dependencies = new Dependencies(sandbox, settings, cache);
  }

  /** Throws for trouble of the grader's own, and for nothing that the code under test does. */
  TestReport run(GraderProtocol.Job job) throws IOException {
    Edition edition = edition(job.edition());
    boolean isReference = job.tree().isEmpty();
    try (JobFiles files = new JobFiles(edition, settings.cache())) {
      Chapter chapter = edition.quest().chapter(job.chapter());
      Quest.Rules rules = edition.quest().rules();
      SandboxRequest request = request(job, edition, files);
      ObjectId tree =
          isReference ? files.reference(chapter) : files.receive(sidecar.code(job), job.tree());
      TestReport visible;
      try (SandboxSession session = SandboxSession.start(sandbox, request)) {
        files.copyInto(session, tree, chapter, request.prepared());
        visible =
            TestRun.visible(
                rules, chapter.tests().cases(), edition.testFiles(chapter.label()), session);
      }
      if (!chapter.tests().hasHidden() || visible.problem() != null) {
        return visible;
      }
      try (SandboxSession session = SandboxSession.start(sandbox, request)) {
        files.copyInto(session, files.withHidden(tree, chapter), chapter, request.prepared());
        return TestRun.withHidden(visible, rules, session, isReference);
      }
    } catch (Dependencies.Failed failed) {
      if (isReference) {
        return failed.report();
      }
      throw failed;
    }
  }

  private SandboxRequest request(GraderProtocol.Job job, Edition edition, JobFiles files)
      throws IOException {
    TestSettings tests = edition.quest().rules().tests();
    // Any member can install a quest for themselves, and must not choose what is downloaded here.
    String image = job.published() ? tests.image() : "";
    Path prepared =
        tests.prepare().isEmpty() ? null : dependencies.of(edition, files, image, job.published());
    return new SandboxRequest(settings.limitsFor(tests), image, prepared, false);
  }

  private Edition edition(String id) throws IOException {
    Path folder =
        cache.get(
            id,
            scratch ->
                Bundles.unpackAgain(
                        sidecar.downloadBundle(id, scratch.resolve("bundle")), scratch.folder())
                    .folder());
    return new Edition(id, Bundles.open(folder).quest(), folder);
  }
}
