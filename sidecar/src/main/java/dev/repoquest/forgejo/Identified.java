package dev.repoquest.forgejo;

/**
 * Any object of which only the id is needed. Reading it also proves that the answer is Forgejo's.
 */
record Identified(long id) {}
