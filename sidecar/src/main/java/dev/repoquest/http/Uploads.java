package dev.repoquest.http;

import dev.repoquest.base.Failure;
import dev.repoquest.quest.format.QuestLimits;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import java.io.InputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Takes files out of multipart requests. */
public final class Uploads {
  static final long MAX_REQUEST_BYTES = QuestLimits.BUNDLE_BYTES + (1 << 20);

  private static final String CHECKED = "upload checked";

  private Uploads() {}

  public static InputStream bundle(Context context) {
    return file(context, "quest-bundle", "the .tgz file that \"repo-quest bundle\" made");
  }

  /** The content of the file in a field; {@code what} describes it to someone who sent none. */
  public static InputStream file(Context context, String field, String what) {
    if (context.req().getContentLengthLong() > MAX_REQUEST_BYTES) {
      throw QuestLimits.bundleTooLarge();
    }
    UploadedFile file;
    long fieldBytes;
    try {
      file = context.uploadedFile(field);
      fieldBytes =
          file == null
              ? 0
              : context.req().getParts().stream()
                  .filter(part -> part.getSubmittedFileName() == null)
                  .mapToLong(part -> part.getSize())
                  .sum();
    } catch (Exception e) {
      // Javalin passes on the servlet's checked exceptions without declaring them.
      String cause = ExceptionUtils.getRootCauseMessage(e);
      throw cause.contains("exceeded")
          ? QuestLimits.bundleTooLarge()
          : Failure.badInput("The upload is not a whole multipart form. Send it again.");
    }
    if (file == null) {
      throw Failure.badInput(
          "No file came in the multipart field \"" + field + "\". Send " + what + ".");
    }
    if (fieldBytes > WebServer.MAX_FORM_BYTES) {
      throw Params.formTooLarge();
    }
    context.attribute(CHECKED, true);
    return file.content();
  }

  /** Whether a request is an upload whose other fields are known to be small. */
  static boolean wasChecked(Context context) {
    return context.attribute(CHECKED) != null;
  }
}
