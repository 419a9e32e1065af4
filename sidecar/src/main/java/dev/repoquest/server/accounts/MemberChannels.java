package dev.repoquest.server.accounts;

/** What pages can listen to. */
public final class MemberChannels {
  /** The list of published quests. */
  public static final String QUESTS = "quests";

  private MemberChannels() {}

  /** One learner's runs and quests. */
  public static String user(long id) {
    return "user " + id;
  }
}
