package dev.repoquest.ops.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.repoquest.base.Json;
import dev.repoquest.base.PeriodicJobs;
import dev.repoquest.base.text.Messages;
import dev.repoquest.ops.backup.sink.Sink;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/**
 * A note in a sink that a backup or a prune is under way, from whichever machine. Backups may
 * overlap; a prune overlaps with nothing. Each writes its note before it looks for others.
 */
final class SinkLock implements AutoCloseable {
  private static final String FOLDER = "repo-quest/locks";
  private static final Duration LENGTH = Duration.ofMinutes(10);

  enum Purpose {
    RUN,
    PRUNE
  }

  record Note(Purpose purpose, String host, long process, long expiresAt) {
    boolean isLive() {
      return expiresAt > System.currentTimeMillis()
          && (!host.equals(hostName()) || ProcessHandle.of(process).isPresent());
    }
  }

  private final Sink sink;
  private final Purpose purpose;
  private final String name = UUID.randomUUID().toString();
  private final PeriodicJobs renewal = new PeriodicJobs();
  private volatile Instant expiry = Instant.MAX;

  private SinkLock(Sink sink, Purpose purpose) {
    this.sink = sink;
    this.purpose = purpose;
  }

  static SinkLock take(Sink sink, Purpose purpose) throws IOException {
    SinkLock lock = new SinkLock(sink, purpose);
    lock.renew();
    try {
      lock.giveWay();
    } catch (IOException e) {
      lock.close();
      throw e;
    }
    lock.renewal.everyAfterFirstPause(LENGTH.dividedBy(10), "renewal of the lock", lock::renew);
    return lock;
  }

  /** Fails if the machine has slept for so long that others may have taken the note for dead. */
  void check() throws IOException {
    if (Instant.now().isAfter(expiry.minus(LENGTH.dividedBy(2)))) {
      throw new IOException("its lock has lapsed. Run this again");
    }
  }

  @Override
  public void close() throws IOException {
    renewal.close();
    sink.delete(FOLDER + "/" + name);
  }

  private void renew() throws IOException {
    check();
    Instant next = Instant.now().plus(LENGTH);
    sink.put(
        FOLDER + "/" + name,
        Json.write(
                new Note(purpose, hostName(), ProcessHandle.current().pid(), next.toEpochMilli()))
            .getBytes(UTF_8));
    expiry = next;
  }

  private void giveWay() throws IOException {
    for (String other : sink.list(FOLDER)) {
      Optional<Note> note = other.equals(name) ? Optional.empty() : read(other);
      if (note.isPresent() && !note.get().isLive()) {
        sink.delete(FOLDER + "/" + other);
      } else if (note.isPresent()
          && (purpose == Purpose.PRUNE || note.get().purpose() == Purpose.PRUNE)) {
        throw new IOException(
            "a "
                + Messages.key(note.get().purpose())
                + " on "
                + note.get().host()
                + " is using it. Try again when that has ended");
      }
    }
  }

  private Optional<Note> read(String other) throws IOException {
    try {
      return Optional.of(Json.MAPPER.readValue(sink.read(FOLDER + "/" + other), Note.class));
    } catch (NoSuchFileException | JsonProcessingException endedOrNotOurs) {
      return Optional.empty();
    }
  }

  /** One that is not known matches no other. */
  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return UUID.randomUUID().toString();
    }
  }
}
