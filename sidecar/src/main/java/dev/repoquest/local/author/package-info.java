/**
 * The author's tool: starting a quest, moving between its forms, carrying edits, and testing it.
 */
@NullMarked
package dev.repoquest.local.author;

import org.jspecify.annotations.NullMarked;
