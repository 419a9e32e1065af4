package dev.repoquest.server.catalog;

import dev.repoquest.base.Failure;

/** The most that one user's installed quests may take up. Real quests are a few hundred KB each. */
record Quota(int editions, long diskBytes, long textBytes) {
  static final Quota MEMBER = new Quota(100, 1L << 30, 12 << 20);
  static final Quota INSTRUCTOR = new Quota(1_000, 10L << 30, 120 << 20);

  boolean admits(QuestTable.Usage used, QuestTable.Usage more) {
    return used.editions() + more.editions() <= editions
        && used.diskBytes() + more.diskBytes() <= diskBytes
        && used.textBytes() + more.textBytes() <= textBytes;
  }

  Failure exceeded() {
    return Failure.tooLarge(
        "Your quests may come to %d versions, %d MiB and %d MiB of text, and this one does not fit. Remove a quest that you have not started, or ask an instructor to publish this one."
            .formatted(editions, diskBytes >> 20, textBytes >> 20));
  }
}
