package dev.repoquest.ops.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.repoquest.base.Json;
import dev.repoquest.testing.Clone;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The least of a Forgejo that a backup needs, serving folders through real git. */
final class GitServer implements AutoCloseable {
  /** Each request's path, in order. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** Statuses to answer with, once each, to requests for this repository. */
  final Map<String, Queue<Integer>> faults = new ConcurrentHashMap<>();

  /** Hears each path before it is answered. */
  volatile Consumer<String> onRequest = path -> {};

  private final Map<String, Clone> repositories = new ConcurrentSkipListMap<>();
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
  private final Path folder;

  GitServer(Path folder) throws IOException {
    this.folder = folder;
    server.createContext("/", this::answer);
    server.start();
  }

  Clone add(String name) throws IOException {
    Clone git =
        Clone.init(
            new Clone(Files.createDirectories(folder.resolve(name)))
                .write("README.md", name)
                .folder());
    repositories.put(name, git);
    return git;
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String name = path.replaceFirst("/club/(.*)\\.git/.*", "$1");
    requests.add(path);
    onRequest.accept(path);
    Integer fault = faults.getOrDefault(name, new ArrayDeque<>()).poll();
    exchange.getResponseHeaders().add("Retry-After", "0");
    exchange.sendResponseHeaders(fault == null ? 200 : fault, 0);
    try (exchange;
        OutputStream out = exchange.getResponseBody()) {
      if (repositories.containsKey(name) && fault == null) {
        git(name, path.endsWith("/refs"), exchange.getRequestBody().readAllBytes(), out);
      } else {
        Stream<String> names =
            path.endsWith("/orgs/club/repos") ? repositories.keySet().stream() : Stream.empty();
        out.write(
            Json.write(
                    names
                        .map(
                            each ->
                                Map.of(
                                    "id",
                                    Math.abs(each.hashCode()),
                                    "name",
                                    each,
                                    "full_name",
                                    "club/" + each,
                                    "created_at",
                                    "2026-01-01T00:00:00Z",
                                    "owner",
                                    Map.of("login", "club")))
                        .toList())
                .getBytes(UTF_8));
      }
    }
  }

  private void git(String name, boolean advertise, byte[] request, OutputStream out)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("git", "upload-pack", "--stateless-rpc", folder.resolve(name).toString()));
    if (advertise) {
      command.add(2, "--advertise-refs");
      out.write("001e# service=git-upload-pack\n0000".getBytes(UTF_8));
    }
    Process git = new ProcessBuilder(command).start();
    try (OutputStream in = git.getOutputStream()) {
      in.write(request);
    }
    git.getInputStream().transferTo(out);
  }
}
