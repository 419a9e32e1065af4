/**
 * A client for Forgejo's documented API, its OAuth2 flow and its webhooks. It knows nothing of
 * quests or runs.
 */
@NullMarked
package dev.repoquest.forgejo;

import org.jspecify.annotations.NullMarked;
