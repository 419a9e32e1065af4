package dev.repoquest.ops.backup.sink;

import dev.repoquest.base.Unavailable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * A bucket on an S3-compatible server. It uses the keys that it is given, and looks for no others.
 */
public final class S3Sink implements Sink {
  /** A part passes through memory. S3 takes 10,000 of them, so this allows files of 80 GB. */
  private static final int PART_BYTES = 8 << 20;

  /** Where a bucket is. {@code prefix} is empty, or ends with a slash. */
  public record Bucket(URI endpoint, String region, String name, String prefix) {}

  private final String id;
  private final String bucket;
  private final String prefix;
  private final Retries retries;
  private final S3Client client;

  public S3Sink(String id, Bucket bucket, String accessKey, String secretKey, Retries retries) {
    this.id = id;
    this.bucket = bucket.name();
    this.prefix = bucket.prefix();
    this.retries = retries;
    this.client =
        S3Client.builder()
            .httpClientBuilder(UrlConnectionHttpClient.builder())
            .endpointOverride(bucket.endpoint())
            .region(Region.of(bucket.region()))
            .defaultsMode(DefaultsMode.LEGACY)
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create(accessKey, secretKey)))
            .overrideConfiguration(options -> options.retryStrategy(AwsRetryStrategy.doNotRetry()))
            // What servers other than Amazon's understand.
            .serviceConfiguration(
                options -> options.pathStyleAccessEnabled(true).chunkedEncodingEnabled(false))
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .build();
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public OptionalLong size(String key) throws IOException {
    try {
      return OptionalLong.of(
          call(() -> client.headObject(request -> request.bucket(bucket).key(prefix + key)))
              .contentLength());
    } catch (NoSuchFileException absent) {
      return OptionalLong.empty();
    }
  }

  @Override
  public InputStream open(String key) throws IOException {
    return call(() -> client.getObject(request -> request.bucket(bucket).key(prefix + key)));
  }

  @Override
  public void put(String key, Path content) throws IOException {
    if (Files.size(content) <= PART_BYTES) {
      call(() -> client.putObject(request -> request.bucket(bucket).key(prefix + key), content));
    } else {
      putInParts(prefix + key, content);
    }
  }

  @Override
  public void delete(String key) throws IOException {
    call(() -> client.deleteObject(request -> request.bucket(bucket).key(prefix + key)));
  }

  @Override
  public List<String> list(String folder) throws IOException {
    String start = prefix + folder + "/";
    return call(
        () ->
            client
                .listObjectsV2Paginator(
                    request -> request.bucket(bucket).prefix(start).delimiter("/"))
                .contents()
                .stream()
                .map(object -> object.key().substring(start.length()))
                .toList());
  }

  @Override
  public void tidy() throws IOException {
    for (var upload :
        call(() -> client.listMultipartUploads(request -> request.bucket(bucket).prefix(prefix)))
            .uploads()) {
      if (upload.key().substring(prefix.length()).matches("../../\\p{XDigit}{64}")) {
        call(
            () ->
                client.abortMultipartUpload(
                    request ->
                        request.bucket(bucket).key(upload.key()).uploadId(upload.uploadId())));
      }
    }
  }

  private void putInParts(String key, Path content) throws IOException {
    String upload =
        call(() -> client.createMultipartUpload(request -> request.bucket(bucket).key(key)))
            .uploadId();
    List<CompletedPart> parts = new ArrayList<>();
    try (InputStream in = Files.newInputStream(content)) {
      for (byte[] part = in.readNBytes(PART_BYTES);
          part.length > 0;
          part = in.readNBytes(PART_BYTES)) {
        int number = parts.size() + 1;
        RequestBody body = RequestBody.fromBytes(part);
        String tag =
            call(() ->
                    client.uploadPart(
                        request ->
                            request.bucket(bucket).key(key).uploadId(upload).partNumber(number),
                        body))
                .eTag();
        parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
      }
    }
    call(
        () ->
            client.completeMultipartUpload(
                request ->
                    request
                        .bucket(bucket)
                        .key(key)
                        .uploadId(upload)
                        .multipartUpload(whole -> whole.parts(parts))));
  }

  private <T> T call(Supplier<T> request) throws IOException {
    return retries.of(
        () -> {
          try {
            return request.get();
          } catch (NoSuchKeyException e) {
            throw new NoSuchFileException(bucket, null, e.getMessage());
          } catch (S3Exception e) {
            String answer = "S3 answered " + e.statusCode() + " " + e.awsErrorDetails().errorCode();
            String pause =
                e.awsErrorDetails()
                    .sdkHttpResponse()
                    .firstMatchingHeader("Retry-After")
                    .orElse("0");
            throw e.statusCode() == 429 || e.statusCode() >= 500
                ? new Unavailable(answer, Unavailable.retryAfter(pause), e)
                : new IOException(answer + ". Check the bucket, the region and the keys", e);
          } catch (SdkException e) {
            throw new Unavailable("S3 does not answer (" + e.getMessage() + ")", Duration.ZERO, e);
          }
        });
  }
}
