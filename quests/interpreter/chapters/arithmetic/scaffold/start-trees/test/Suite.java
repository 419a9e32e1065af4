import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** A tiny test framework. Each class in this folder whose name ends in Test extends it. */
public abstract class Suite {
  private static final int SECONDS_PER_TEST = 5;
  private static final int FAILURES_SHOWN = 3;
  private static final String ERROR = "LanguageException: ";

  /** Each test so far, in the XML form that RepoQuest reads. */
  private static final StringBuilder REPORT = new StringBuilder();

  private final String title;
  private final List<String> failures = new ArrayList<>();
  private int passed;

  Suite(String title) {
    this.title = title;
  }

  abstract void tests();

  /** Checks that the result of {@code code} prints as {@code expected}. */
  void expect(String name, String input, String expected, Callable<?> code) {
    check(name, input, expected, expected::equals, code);
  }

  /** Checks that {@code code} throws a LanguageException whose message has {@code word} in it. */
  void expectError(String name, String input, String word, Callable<?> code) {
    Predicate<String> mentionsWord = actual -> actual.startsWith(ERROR)
        && actual.substring(ERROR.length()).toLowerCase(Locale.ROOT).contains(word);
    check(name, input, "a LanguageException that mentions \"" + word + "\"", mentionsWord, code);
  }

  /** Types each line at a fresh prompt, and checks the last answer. */
  void expect(String name, String lines, String expected) {
    expect(name, lines, expected, () -> type(lines));
  }

  /** Types each line at a fresh prompt, and checks that one of them is refused. */
  void expectError(String name, String lines, String word) {
    expectError(name, lines, word, () -> type(lines));
  }

  private static String type(String lines) {
    var repl = new Repl();
    String answer = "";
    for (String line : lines.split("\n")) {
      answer = repl.respond(line);
    }
    return answer;
  }

  private void check(
      String name, String input, String expected, Predicate<String> isRight, Callable<?> code) {
    var task = new FutureTask<>(() -> String.valueOf(code.call()));
    new Thread(task).start();
    String actual;
    boolean stuck = false;
    try {
      actual = task.get(SECONDS_PER_TEST, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      actual = describe(e.getCause());
      stuck = e.getCause() instanceof OutOfMemoryError;
    } catch (TimeoutException | InterruptedException e) {
      actual = "no answer after " + SECONDS_PER_TEST + " seconds";
      stuck = true;
    }

    if (isRight.test(actual)) {
      passed++;
      addToReport(name, "");
      return;
    }
    String details = String.format("input:    %s\nexpected: %s\nactual:   %s",
        input.stripTrailing().replace("\n", "\n          "), expected, actual);
    addToReport(name, "<failure>" + escape(details) + "</failure>");
    String failure = "\n  " + name + "\n" + details.indent(4).stripTrailing();
    if (stuck) {
      System.out.printf("FAIL  %s%n%s%n%nStopped here. Does a loop never end?%n", title, failure);
      finish(1);
    }
    failures.add(failure);
  }

  private static String describe(Throwable problem) {
    if (problem instanceof LanguageException) {
      return ERROR + problem.getMessage();
    }
    String text = problem instanceof UnsupportedOperationException && problem.getMessage() != null
        ? problem.getMessage() + " is not written yet"
        : problem.toString();
    for (var frame : problem.getStackTrace()) {
      boolean inThisProject = frame.getModuleName() == null;
      if (inThisProject) {
        return text + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
      }
    }
    return text;
  }

  private void report() {
    String verdict = failures.isEmpty() ? "ok  " : "FAIL";
    System.out.printf("%s  %s: %d of %d%n", verdict, title, passed, passed + failures.size());
    failures.stream().limit(FAILURES_SHOWN).forEach(System.out::println);
    if (failures.size() > FAILURES_SHOWN) {
      System.out.printf("%n  ...and %d more.%n", failures.size() - FAILURES_SHOWN);
    }
  }

  private void addToReport(String name, String failure) {
    REPORT.append(String.format("<testcase classname=\"%s\" name=\"%s\">%s</testcase>%n",
        escape(title), escape(name), failure));
  }

  private static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}&&[^\\n\\t]]", "?")
        .replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
  }

  private static void finish(int exitCode) {
    try {
      Path file = Files.createDirectories(Path.of("out")).resolve("tests.xml");
      Files.writeString(file, "<testsuite>\n" + REPORT + "</testsuite>\n");
    } catch (IOException e) {
      System.out.println("The report could not be written: " + e);
    }
    System.exit(exitCode);
  }

  public static void main(String[] classNames) throws ReflectiveOperationException {
    int failed = 0;
    for (String name : classNames) {
      var suite = (Suite) Class.forName(name).getDeclaredConstructor().newInstance();
      suite.tests();
      suite.report();
      failed += suite.failures.size();
    }
    System.out.println();
    System.out.println(failed == 0 ? "All tests pass." : "Tests still to pass: " + failed + ".");
    finish(failed == 0 ? 0 : 1);
  }
}
