package dev.repoquest.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.ForgejoKind;
import dev.repoquest.testing.Patience;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.Playthrough;
import dev.repoquest.testing.Program;
import dev.repoquest.testing.SampleQuest;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Build an Interpreter in a browser, on real Forgejo. No page is loaded again to see a verdict. */
class VerdictIT {
  private static final Path QUEST = Program.CHECKOUT.resolve("quests/interpreter");
  private static final String LEXER = "src/Lexer.java";

  @Test
  void aLearnerPushesWrongCodeReadsTheFailingTestPushesRightCodeSeesGreenAndMerges()
      throws IOException {
    World world = ForgejoKind.REAL.graded();
    Person learner = world.learner();
    Playthrough run =
        learner.start(learner.upload(SampleQuest.bundle(QUEST)).ok().path("id").asLong());
    String right = Files.readString(QUEST.resolve("chapters/tokens/solution/scan-tokens/" + LEXER));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.connect(page, world.forgejoUrl(), learner.login());
      page.click("#rq-run-" + run.id());
      Locator tests = page.locator("#rq-tests");
      Chromium.see(tests, "This branch has no commit of yours yet.");
      Chromium.shoot(page, "tests-before");

      run.push(LEXER, right.replaceFirst(";\n", "\n"));
      Chromium.see(tests, "Testing…");
      Chromium.see(tests, "The code does not compile.");
      Chromium.see(tests, "error: ';' expected");
      Chromium.shoot(page, "tests-compiler");

      run.push(LEXER, right.replace("Token.Kind.NAME", "Token.Kind.SYMBOL"));
      Chromium.see(tests, "actual:   [SYMBOL");
      Chromium.see(tests, "expected: [NAME");
      Chromium.shoot(page, "tests-failing");
      Chromium.shootOnPhone(page, "tests-failing");
      Chromium.link(page, "All tests and output").click();
      Chromium.see(page.locator("#rq-output"), "Tests still to pass");
      Chromium.shoot(page, "tests-all");

      Chromium.link(page, "Back to the pull request").click();
      String commit = run.push(LEXER, right);
      Chromium.see(page.locator(".rq-sidebar"), "All tests pass. Merge the pull request");
      Patience.until(() -> run.commitStatus(commit).path("status").asText().equals("success"));
      // Forgejo offers to merge once it has checked the push, but does not update the page.
      Patience.until(
          () -> page.reload().ok() && Chromium.button(page, "Create merge commit").count() > 0);
      Chromium.see(page.locator("[role=main]"), "repoquest/tests");
      Chromium.button(page, "Create merge commit").first().scrollIntoViewIfNeeded();
      Chromium.see(tests, "12 of 12 pass");
      Chromium.shoot(page, "tests-passing");
      Chromium.button(page, "Create merge commit").first().click();
      page.locator("form[action$='/merge'] button[type=submit]").first().click();
      Chromium.see(page.locator(".rq-sidebar"), "Pull request #4");

      run.merge();
      Chromium.see(page.locator("#rq-unsolved-1"), "was merged, but its tests fail");
      Chromium.button(page, "Add its solution").click();
      Chromium.see(page.locator("#rq-unsolved-1"), "Reference solution #7");
      Chromium.shoot(page, "tests-unsolved");
      assertThat(chromium.errors()).isEmpty();
    }
  }
}
