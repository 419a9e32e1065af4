package dev.repoquest;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.repoquest.forgejo.ForgejoHttp;
import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to the rules in docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "dev.repoquest.";
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.repoquest");

  @Test
  void runKnowsNeitherHttpNorForgejo() {
    assertUsesNone("run", "http", "forgejo", "server");
    noClasses()
        .that()
        .resideInAPackage(ROOT + "run..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.javalin..", "java.net.http..")
        .check(CODE);
  }

  @Test
  void theForgejoClientKnowsNothingOfQuestsOrRuns() {
    assertUsesNone("forgejo", "quest", "run", "server");
  }

  @Test
  void onlyTheClientAndBackupsSeeForgejosJson() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT + "forgejo", ROOT + "ops.backup..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ForgejoHttp.class)
        .check(CODE);
  }

  @Test
  void localToolsUseNeitherTheServerNorForgejo() {
    assertUsesNone("local", "server", "forgejo");
  }

  @Test
  void theGraderHasNoPartOfTheServerAndTheServerNoSandbox() {
    assertUsesNone("grading", "server", "forgejo");
    assertUsesNone("server", "grading.sandbox", "grading.worker", "local");
  }

  @Test
  void nothingUsesTheCommands() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + "cli")
        .check(CODE);
  }

  @Test
  void theEngineHasOnePublicClass() {
    classes()
        .that()
        .resideInAPackage(ROOT + "run.engine")
        .and()
        .areTopLevelClasses()
        .and()
        .arePublic()
        .should()
        .haveSimpleName("Engine")
        .check(CODE);
  }

  @Test
  void runsAndClassesTellTheTimeByAClockThatIsGivenToThem() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "run..", ROOT + "server.runs", ROOT + "server.classroom")
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CODE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(CODE);
    slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void theManualNamesEveryPackageAtTheTop() throws IOException {
    Set<String> top =
        CODE.stream()
            .map(type -> type.getPackageName().substring(ROOT.length()).replaceFirst("\\..*", ""))
            .collect(toSet());
    String manual = Files.readString(Program.CHECKOUT.resolve("docs/architecture.md"));

    assertThat(top)
        .hasSizeLessThanOrEqualTo(12)
        .allSatisfy(name -> assertThat(manual).contains("\n" + name + "/"));
  }

  private static void assertUsesNone(String user, String... forbidden) {
    String[] packages = Stream.of(forbidden).map(name -> ROOT + name + "..").toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(ROOT + user + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CODE);
  }
}
