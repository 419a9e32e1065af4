/** Publishes a quest as a static site, or as one page for print. */
@NullMarked
package dev.repoquest.local.book;

import org.jspecify.annotations.NullMarked;
