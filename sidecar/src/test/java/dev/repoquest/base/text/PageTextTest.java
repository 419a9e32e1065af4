package dev.repoquest.base.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.repoquest.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the templates to the manual's word that their text can be reworded and translated. */
class PageTextTest {
  private static final Pattern KEY = Pattern.compile("\"([a-z]+\\.[a-z.-]*[a-z])\"");
  private static final Pattern SHOWN_ATTRIBUTE =
      Pattern.compile("(?:aria-label|title|placeholder|confirm|done|copy)=\"([^\"]*)\"");

  private static final String EXPRESSION = "(\\$unsafe|[$!])\\{[^}]*}";

  private static final String DIRECTIVE =
      "(?m)^\\s*@(import|param|if|elseif|else|endif|for|endfor).*$";
  private static final String CALL = "(?s)@template\\..*?(@`|\\)$|\\)(?=</))";

  static List<Path> templates() throws IOException {
    try (Stream<Path> files = Files.walk(Program.CHECKOUT.resolve("sidecar/src/main/jte"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("templates")
  void aTemplateHasNoWordsOfItsOwnButTheNamesOfProducts(Path template) throws IOException {
    String markup =
        Files.readString(template)
            .replaceAll("<%--.*--%>", "")
            .replaceAll(DIRECTIVE, "")
            .replaceAll("(?m)" + CALL, "")
            .replaceAll(EXPRESSION, "");
    String attributes =
        SHOWN_ATTRIBUTE
            .matcher(markup)
            .results()
            .map(found -> found.group(1))
            .collect(joining(" "));
    String shown = markup.replaceAll("<[^>]*>", " ") + attributes;

    assertThat(shown.replaceAll("RepoQuest|Forgejo", "")).doesNotContainPattern("\\p{L}");
  }

  @ParameterizedTest
  @MethodSource("templates")
  void everyMessageThatATemplateNamesIsInTheBundle(Path template) throws IOException {
    Messages messages = Messages.builtIn();
    List<String> keys =
        Pattern.compile("text\\.get\\(.*")
            .matcher(Files.readString(template))
            .results()
            .flatMap(call -> KEY.matcher(call.group()).results())
            .map(key -> key.group(1))
            .toList();

    assertThatCode(() -> keys.forEach(messages::get)).doesNotThrowAnyException();
  }
}
