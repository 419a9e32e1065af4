/** Git through JGit: trees, merging, copying commits, working trees and transport. */
@NullMarked
package dev.repoquest.git;

import org.jspecify.annotations.NullMarked;
