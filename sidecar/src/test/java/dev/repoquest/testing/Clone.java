package dev.repoquest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.repoquest.base.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A working copy, handled with the real git. */
public record Clone(Path folder) {
  public static final Map<String, String> IDENTITY =
      Map.of(
          "GIT_AUTHOR_NAME",
          "Learner",
          "GIT_AUTHOR_EMAIL",
          "learner@example.invalid",
          "GIT_COMMITTER_NAME",
          "Learner",
          "GIT_COMMITTER_EMAIL",
          "learner@example.invalid");

  public static Clone of(String url, Path folder) throws IOException {
    Clone clone = new Clone(Files.createDirectories(folder));
    clone.git("clone", "--quiet", url, ".");
    return clone;
  }

  /** A new repository with all that the folder holds in its first commit. */
  public static Clone init(Path folder) throws IOException {
    Clone clone = new Clone(folder);
    clone.git("init", "--quiet", "--initial-branch=main");
    return clone.commitAll("First");
  }

  public Program attempt(String... arguments) throws IOException {
    return Program.run(
        folder,
        IDENTITY,
        Stream.concat(Stream.of("git"), Stream.of(arguments)).toArray(String[]::new));
  }

  public String git(String... arguments) throws IOException {
    return attempt(arguments).ok().strip();
  }

  /** Checks out a branch as the remote has it. */
  public Clone on(String branch) throws IOException {
    git("checkout", "--quiet", "--force", "-B", branch, "origin/" + branch);
    return this;
  }

  public Clone write(String file, String content) throws IOException {
    Folders.write(Folders.resolve(folder, file), content.getBytes(UTF_8));
    return this;
  }

  public Clone commit(String file, String content) throws IOException {
    return write(file, content).commitAll("Work on " + file);
  }

  public Clone commitAll(String message) throws IOException {
    git("add", "--all");
    git("commit", "--quiet", "--allow-empty", "--message", message);
    return this;
  }

  /** Commits the changed files with both of a commit's dates set to a time. */
  public Clone commitDated(String time) throws IOException {
    Map<String, String> environment = new HashMap<>(IDENTITY);
    environment.putAll(Map.of("GIT_AUTHOR_DATE", time, "GIT_COMMITTER_DATE", time));
    Program.run(folder, environment, "git", "commit", "--all", "--message", "In time").ok();
    return this;
  }

  public Clone push() throws IOException {
    git("push", "--quiet", "origin", "HEAD");
    return this;
  }

  public String head() throws IOException {
    return git("rev-parse", "HEAD");
  }

  public String read(String file) throws IOException {
    return Files.readString(Folders.resolve(folder, file));
  }

  /** A file on a branch of the remote. */
  public String show(String branch, String file) throws IOException {
    return attempt("show", "origin/" + branch + ":" + file).ok();
  }

  public boolean contains(String branch, String commit) throws IOException {
    return attempt("merge-base", "--is-ancestor", commit, "origin/" + branch).code() == 0;
  }
}
