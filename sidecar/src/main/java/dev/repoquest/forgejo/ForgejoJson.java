package dev.repoquest.forgejo;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads Forgejo's JSON into records. Every component must be in the answer unless it is {@link
 * Nullable}, so a field that Forgejo renames is an error and never an empty value.
 */
public final class ForgejoJson {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .annotationIntrospector(new RequiredUnlessNullable())
          .addModule(new SimpleModule().addDeserializer(Instant.class, new TimeReader()))
          .build();

  private ForgejoJson() {}

  /**
   * Throws {@link Unavailable} if the JSON does not fit, since something other than Forgejo may
   * have sent it. {@code source} says where it is from.
   */
  public static <T> T read(JsonNode json, Class<T> type, String source) throws Unavailable {
    if (!json.isObject()) {
      throw unexpected(source);
    }
    try {
      return MAPPER.treeToValue(json, type);
    } catch (JsonProcessingException e) {
      throw new Unavailable(
          notForgejos(source) + ": " + faultyField(e) + " is missing or malformed",
          Duration.ZERO,
          null);
    }
  }

  /** The items in an answer that must be a list. Anything else would pass for an empty one. */
  static JsonNode items(JsonNode body, String source) throws Unavailable {
    JsonNode items = body.isObject() ? body.path("data") : body;
    if (!items.isArray() && !items.isNull()) {
      throw unexpected(source);
    }
    return items;
  }

  /** Something has answered, but not with what Forgejo has there. */
  public static Unavailable unexpected(String source) {
    return new Unavailable(notForgejos(source), Duration.ZERO, null);
  }

  private static String notForgejos(String source) {
    return "The answer for " + source + " is not Forgejo's";
  }

  /** Jackson's own message may quote a value, which may be a secret. */
  private static String faultyField(JsonProcessingException failure) {
    return failure instanceof JsonMappingException mapping
        ? mapping.getPath().stream()
            .map(JsonMappingException.Reference::getFieldName)
            .filter(Objects::nonNull)
            .collect(joining(".", "\"", "\""))
        : "a field";
  }

  private static final class RequiredUnlessNullable extends JacksonAnnotationIntrospector {
    @Override
    public Boolean hasRequiredMarker(AnnotatedMember member) {
      return requiredComponent(member).isPresent();
    }

    /** Go writes an empty list as null. */
    @Override
    public JsonSetter.Value findSetterInfo(Annotated member) {
      return requiredComponent(member)
          .map(component -> component.getType() == List.class ? Nulls.AS_EMPTY : Nulls.FAIL)
          .map(JsonSetter.Value::forValueNulls)
          .orElse(JsonSetter.Value.empty());
    }

    private static Optional<RecordComponent> requiredComponent(Annotated member) {
      if (!(member instanceof AnnotatedParameter parameter)
          || !parameter.getDeclaringClass().isRecord()) {
        return Optional.empty();
      }
      RecordComponent component =
          parameter.getDeclaringClass().getRecordComponents()[parameter.getIndex()];
      return Optional.of(component)
          .filter(each -> !each.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }
  }

  private static final class TimeReader extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return OffsetDateTime.parse(parser.getText()).toInstant();
    }
  }
}
