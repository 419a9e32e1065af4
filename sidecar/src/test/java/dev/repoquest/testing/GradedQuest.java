package dev.repoquest.testing;

import java.util.Map;

/**
 * A small quest whose tests need only a shell. The learner writes {@code add} in chapter "add" and
 * {@code sub} in chapter "sub", each in a file of its own.
 */
public final class GradedQuest {
  public static final String ADD = "add() { echo $(($1 + $2)); }\n";
  public static final String WRONG_ADD = "add() { echo $(($1 * $2)); }\n";
  public static final String SUB = "sub() { add $1 $((-$2)); }\n";

  private static final String CHECK =
      """
      status=0
      expect() {
        if [ "$2" = "$3" ]; then
          echo "ok - $1"
        else
          printf 'not ok - %s\\n# expected: %s\\n# actual: %s\\n' "$1" "$2" "$3"
          status=1
        fi
      }
      for file in src/*.sh tests/*.sh; do . "./$file"; done
      exit $status
      """;

  private GradedQuest() {}

  /** {@code settings} are further lines of its table {@code [tests]}. */
  public static SampleQuest with(String... settings) {
    return new SampleQuest(Map.of("check.sh", CHECK))
        .named(World.uniqueName("graded"))
        .with("test-cmd = [\"sh\", \"check.sh\"]")
        .with("protected = [\"check.sh\", \"tests\"]")
        .with("[tests]\nreport = \"tap\"\n" + String.join("\n", settings))
        .chapter(
            "add",
            "Addition",
            Map.of(
                "src/add.sh",
                "add() { echo todo; }\n",
                "tests/add.sh",
                """
                expect "two and two" 4 "$(add 2 2)"
                expect "two and three" 5 "$(add 2 3)"
                expect "zero and zero" 0 "$(add 0 0)"
                """),
            Map.of("src/add.sh", ADD))
        .chapter(
            "sub",
            "Subtraction",
            Map.of(
                "src/sub.sh",
                "sub() { echo todo; }\n",
                "tests/sub.sh",
                "expect \"five less three\" 2 \"$(sub 5 3)\"\n"),
            Map.of("src/sub.sh", SUB));
  }
}
