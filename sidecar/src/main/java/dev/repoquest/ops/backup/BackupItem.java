package dev.repoquest.ops.backup;

import java.util.List;

/**
 * One thing that a backup has saved.
 *
 * @param name a repository's owner and name
 * @param identity tells a repository from any other, whatever it is called
 * @param stamp a hash of the repository's settings, as listed
 * @param readAt when its details were read, in milliseconds on Forgejo's clock
 * @param artefacts for a repository its details, its refs, and packs, the oldest first
 */
public record BackupItem(
    Kind kind,
    String source,
    String name,
    String identity,
    String stamp,
    long readAt,
    List<Artefact> artefacts) {
  /** Accounts and the database are saved only of this installation. */
  public enum Kind {
    REPOSITORY,
    ACCOUNTS,
    DATABASE
  }

  public Artefact content() {
    return artefacts.get(0);
  }

  public Artefact refs() {
    return artefacts.get(1);
  }

  public List<Artefact> packs() {
    return artefacts.subList(2, artefacts.size());
  }
}
