package dev.repoquest.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/**
 * Runs a test on the fake Forgejo and on a real one, which is reported as skipped if there is none.
 * The test takes the {@link World} that tests share, or the {@link ForgejoKind} to make its own
 * with.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(OnEveryForge.Both.class)
public @interface OnEveryForge {
  /** Runs the test once for each kind. */
  final class Both implements TestTemplateInvocationContextProvider {
    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
      return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
        ExtensionContext context) {
      return Stream.of(ForgejoKind.values()).map(Once::new);
    }
  }

  /** One of those runs. It also keeps the test's faults from the next. */
  record Once(ForgejoKind kind)
      implements TestTemplateInvocationContext,
          ExecutionCondition,
          ParameterResolver,
          AfterEachCallback {
    @Override
    public String getDisplayName(int index) {
      return "on " + kind;
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(this);
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return kind == ForgejoKind.FAKE || World.hasForgejo()
          ? ConditionEvaluationResult.enabled("")
          : ConditionEvaluationResult.disabled(World.NO_FORGEJO + " (these ran on the fake)");
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return Set.of(World.class, ForgejoKind.class).contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      try {
        if (parameter.getParameter().getType() == ForgejoKind.class) {
          return kind;
        }
        return kind == ForgejoKind.FAKE ? World.fake() : World.real();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
      World.healShared();
    }
  }
}
