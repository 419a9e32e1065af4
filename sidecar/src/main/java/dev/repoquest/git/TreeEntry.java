package dev.repoquest.git;

import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** A file in a tree. A gitlink's id names a commit that is not there, and is never opened. */
public record TreeEntry(FileMode mode, ObjectId id) {
  public boolean isFile() {
    return mode.equals(FileMode.REGULAR_FILE) || mode.equals(FileMode.EXECUTABLE_FILE);
  }
}
