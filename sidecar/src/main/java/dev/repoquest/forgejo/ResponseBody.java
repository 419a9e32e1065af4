package dev.repoquest.forgejo;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.repoquest.base.Failure;
import dev.repoquest.base.Json;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Set;
import org.apache.commons.io.output.DeferredFileOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The body of one answer from Forgejo. Members decide how large that is, since Forgejo limits
 * neither the length of a post nor the number of comments. So a large body waits on disk, and can
 * be read without what people wrote in it.
 */
final class ResponseBody implements AutoCloseable {
  /** A larger body is not held in memory while it arrives. */
  private static final int SMALL_BYTES = 256 << 10;

  /** The most that is read whole where memory is limited. */
  static final int WHOLE_BYTES = 2 << 20;

  private static final Set<String> FREE_TEXT = Set.of("body", "message");

  private static final JsonFactory LIMITED =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxTokenCount(200_000)
                  .maxStringLength(64 << 10)
                  .build())
          .build();

  private static final TokenFilter WITHOUT_FREE_TEXT =
      new TokenFilter() {
        @Override
        public @Nullable TokenFilter includeProperty(String name) {
          return FREE_TEXT.contains(name) ? null : this;
        }
      };

  private final DeferredFileOutputStream content =
      DeferredFileOutputStream.builder().setThreshold(SMALL_BYTES).setPrefix("repoquest").get();
  private boolean closed;

  /** Receives a response into this. */
  HttpResponse.BodyHandler<Void> handler() {
    return HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(this::append));
  }

  synchronized long size() {
    return content.getByteCount();
  }

  /** The JSON; a missing node if the body is empty, or is not JSON. */
  synchronized JsonNode json(boolean limited) throws IOException {
    content.close();
    try (InputStream in = content.toInputStream();
        JsonParser parser =
            limited && size() > WHOLE_BYTES
                ? new FilteringParserDelegate(
                    LIMITED.createParser(in),
                    WITHOUT_FREE_TEXT,
                    TokenFilter.Inclusion.INCLUDE_ALL_AND_PATH,
                    true)
                : Json.MAPPER.createParser(in)) {
      JsonNode json = Json.MAPPER.readTree(parser);
      return json == null || (json.isValueNode() && !json.isNull())
          ? MissingNode.getInstance()
          : json;
    } catch (StreamConstraintsException e) {
      throw tooLarge();
    } catch (JsonProcessingException | CharConversionException notJson) {
      return MissingNode.getInstance();
    }
  }

  static Failure tooLarge() {
    return Failure.tooLarge("This has more posts than RepoQuest can hold. Read it on Forgejo.");
  }

  /** A call that has timed out may still be delivering. */
  private synchronized void append(byte[] chunk) {
    try {
      if (!closed) {
        content.write(chunk);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    content.close();
    if (!content.isInMemory()) {
      Files.deleteIfExists(content.getPath());
    }
  }
}
