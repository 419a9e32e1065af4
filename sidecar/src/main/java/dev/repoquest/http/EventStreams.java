package dev.repoquest.http;

import dev.repoquest.base.Failure;
import dev.repoquest.base.Threads;
import io.javalin.http.Context;
import io.javalin.http.sse.SseClient;
import io.javalin.http.sse.SseHandler;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Tells open pages, by server-sent events, that what they show has changed. They then fetch it
 * again.
 */
public final class EventStreams implements AutoCloseable {
  /**
   * The most streams of one member, or of the visitors from one address. A page holds one only
   * while it is visible.
   */
  private static final int MAX_EACH = 500;

  private static final int MAX_STREAMS = 4_000;

  /** Visitors get no stream once this many are open, which leaves room for members. */
  private static final int MAX_BEFORE_VISITORS = 2_000;

  /** A stream ends after this long. Its page connects again, and its rights are checked afresh. */
  private static final Duration MAX_AGE = Duration.ofHours(1);

  private record Open(String holder, Instant since) {}

  private final Map<SseClient, Open> open = new ConcurrentHashMap<>();
  private final Map<String, Set<SseClient>> listeners = new ConcurrentHashMap<>();

  /** Events are sent from a thread of their own, since writing to a page can block. */
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(Threads.daemons("events"));

  private final Set<String> pending = ConcurrentHashMap.newKeySet();
  private volatile Consumer<String> others = channel -> {};

  /** Turns a member's request into a stream of the events on some channels. */
  public void stream(Context context, long member, List<String> channels) throws Exception {
    stream(context, "member " + member, MAX_STREAMS, channels);
  }

  /** The same for anybody. */
  public void stream(Context context, List<String> channels) throws Exception {
    stream(context, VisitorAddress.of(context), MAX_BEFORE_VISITORS, channels);
  }

  private void stream(Context context, String holder, int limit, List<String> channels)
      throws Exception {
    if (open.size() >= limit
        || open.values().stream().filter(each -> each.holder().equals(holder)).count()
            >= MAX_EACH) {
      throw new Failure(
          Failure.Kind.TOO_FREQUENT,
          "Too many pages are open to keep this one up to date. Close some, or reload it to see"
              + " what is new.");
    }
    new SseHandler(
            client -> {
              client.keepAlive();
              open.put(client, new Open(holder, Instant.now()));
              client.onClose(
                  () -> {
                    open.remove(client);
                    channels.forEach(channel -> leave(channel, client));
                  });
              channels.forEach(channel -> join(channel, client));
              // Something may have changed between the page's fetch and now.
              send(client);
            })
        .handle(context);
  }

  /**
   * Whether somebody has opened a page. One that fetches itself again after an event adds {@code
   * ?live}.
   */
  public static boolean isPageView(Context context) {
    return context.queryParam("live") == null;
  }

  /** Passes all that is published on to other sidecars as well. */
  public void shareWith(Consumer<String> sidecars) {
    others = sidecars;
  }

  public void publish(String channel) {
    deliver(channel);
    others.accept(channel);
  }

  /** Whether a page that this sidecar holds is listening. */
  public boolean hasListeners(String channel) {
    return listeners.containsKey(channel);
  }

  public void deliverAll() {
    listeners.keySet().forEach(this::deliver);
  }

  /** Tells this sidecar's pages alone. */
  public void deliver(String channel) {
    if (listeners.containsKey(channel) && !sender.isShutdown() && pending.add(channel)) {
      sender.execute(
          () -> {
            pending.remove(channel);
            listeners.getOrDefault(channel, Set.of()).forEach(EventStreams::send);
          });
    }
  }

  /**
   * Keeps proxies from closing quiet streams, and ends those that are old or whose page has gone.
   */
  public void heartbeat() {
    Instant oldest = Instant.now().minus(MAX_AGE);
    sender.execute(
        () ->
            open.forEach(
                (client, stream) -> {
                  if (stream.since().isBefore(oldest)) {
                    client.close();
                  } else {
                    client.sendComment("");
                  }
                }));
  }

  public int streams() {
    return open.size();
  }

  @Override
  public void close() {
    sender.shutdownNow();
    open.keySet().forEach(SseClient::close);
  }

  private static void send(SseClient client) {
    client.sendEvent("changed", "now");
  }

  private void join(String channel, SseClient client) {
    listeners.compute(
        channel,
        (unused, known) -> {
          Set<SseClient> clients = known == null ? ConcurrentHashMap.newKeySet() : known;
          clients.add(client);
          return clients;
        });
  }

  private void leave(String channel, SseClient client) {
    listeners.computeIfPresent(
        channel, (unused, clients) -> clients.remove(client) && clients.isEmpty() ? null : clients);
  }
}
