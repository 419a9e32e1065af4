package dev.repoquest.ops.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import dev.repoquest.base.Crypto;
import dev.repoquest.base.Folders;
import dev.repoquest.base.Resources;
import dev.repoquest.server.config.Secrets;
import dev.repoquest.server.config.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the files that Forgejo's and the runner's containers start from. */
public final class ContainerConfig {
  private ContainerConfig() {}

  /** {@code custom} is Forgejo's custom folder. With no {@code runnerFolder}, Actions are off. */
  public static void configure(
      Settings settings, Path custom, @Nullable Path runnerFolder, SetupPlan plan)
      throws IOException {
    Secrets secrets = Secrets.in(settings.data());
    Path appIni = custom.resolve("conf/app.ini");
    plan.change(
        "Write " + appIni, () -> AppIni.write(appIni, settings, secrets, runnerFolder != null));
    new Snippets(custom, secrets, plan).installWithFrontPage(settings.publicUrl());
    Path shared = custom.resolve("conf/runner-secret");
    if (runnerFolder == null) {
      plan.change("Leave Actions off", () -> Files.deleteIfExists(shared));
      return;
    }
    plan.change(
        "Write the runner's configuration in " + runnerFolder,
        () -> {
          // Forgejo wants forty hexadecimal digits, and makes the runner's id from the first
          // sixteen.
          String secret = Crypto.sha256(secrets.generate("runner-secret")).substring(0, 40);
          ByteBuffer start = ByteBuffer.wrap(secret.getBytes(UTF_8));
          Map<String, Object> values =
              Map.of(
                  "url",
                  settings.forgejoInternalUrl(),
                  "uuid",
                  new UUID(start.getLong(), start.getLong()),
                  "token",
                  secret);
          Folders.writePrivately(shared, secret.getBytes(UTF_8));
          Folders.writePrivately(
              runnerFolder.resolve("runner.yml"),
              Mustache.compiler()
                  .escapeHTML(false)
                  .compile(Resources.text("forgejo/runner.yml"))
                  .execute(values)
                  .getBytes(UTF_8));
        });
  }
}
