/** The tools that work on one person's machine, with no Forgejo and no database. */
@NullMarked
package dev.repoquest.local;

import org.jspecify.annotations.NullMarked;
