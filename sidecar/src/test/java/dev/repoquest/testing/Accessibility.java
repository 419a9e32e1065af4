package dev.repoquest.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.deque.html.axecore.results.AxeResults;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.ReducedMotion;
import dev.repoquest.base.text.Escaping;
import java.util.ArrayList;
import java.util.List;

/** Runs axe-core on RepoQuest's part of a page. */
public final class Accessibility {
  private static final List<String> STANDARDS =
      List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa");

  private Accessibility() {}

  /** Checks the page in the light theme and in the dark, and leaves it in the light. */
  public static void check(Page page) {
    List<String> violations = new ArrayList<>();
    for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
      page.emulateMedia(
          new Page.EmulateMediaOptions()
              .setColorScheme(scheme)
              .setReducedMotion(ReducedMotion.REDUCE));
      Chromium.until(
          page, "document.getAnimations().every((each) => !(each instanceof CSSTransition))");
      violations(page).forEach(violation -> violations.add(scheme + " " + violation));
    }
    assertThat(violations).as(page.url()).isEmpty();
  }

  private static List<String> violations(Page page) {
    AxeBuilder axe = new AxeBuilder(page).withTags(STANDARDS).setLegacyMode(true);
    boolean isForgejos = page.locator("[data-rq-sidecar]").count() > 0;
    AxeResults results = (isForgejos ? axe.include(".rq") : axe).analyze();
    assertThat(results.getPasses()).as("the rules that applied").isNotEmpty();
    return results.getViolations().stream()
        .flatMap(
            rule ->
                rule.getNodes().stream()
                    .map(
                        node ->
                            rule.getId()
                                + " "
                                + node.getTarget()
                                + ": "
                                + Escaping.oneLine(node.getFailureSummary())))
        .toList();
  }
}
