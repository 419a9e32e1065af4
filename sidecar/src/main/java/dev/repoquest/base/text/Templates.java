package dev.repoquest.base.text;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.output.WriterOutput;
import java.util.Optional;
import org.apache.commons.io.output.AppendableWriter;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Renders the templates in {@code src/main/jte}, which escape all that they are given. */
public final class Templates {
  private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

  private Templates() {}

  public static String render(String name, Object model) {
    return render(name, model, Integer.MAX_VALUE).orElseThrow();
  }

  /** Empty if the page would have more characters than {@code limit}. */
  public static Optional<String> render(String name, Object model, int limit) {
    BoundedText page = new BoundedText(limit);
    try {
      ENGINE.render(name + ".jte", model, new WriterOutput(new AppendableWriter<>(page)));
      return Optional.of(page.toString());
    } catch (TemplateException e) {
      if (ExceptionUtils.indexOfType(e, BoundedText.Overflow.class) < 0) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
