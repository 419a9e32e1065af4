package dev.repoquest.testing;

/** A browser's requests to the sidecar, with its cookie, from a page of Forgejo's. */
public record Session(World world, String cookie) {
  public Http.Reply get(String path) {
    return Http.get(world.direct() + path, "Cookie", cookie);
  }

  public Http.Reply post(String path) {
    return Http.post(world.direct() + path, "Cookie", cookie, "Origin", world.forgejoUrl());
  }
}
