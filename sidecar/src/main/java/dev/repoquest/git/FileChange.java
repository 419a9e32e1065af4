package dev.repoquest.git;

import org.jspecify.annotations.Nullable;

/** How one path differs between two trees. A side is null where it has no such file. */
public record FileChange(String path, @Nullable TreeEntry before, @Nullable TreeEntry after) {}
