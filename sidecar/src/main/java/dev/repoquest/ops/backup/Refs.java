package dev.repoquest.ops.backup;

import java.util.SortedMap;

/**
 * A repository's refs.
 *
 * @param head the ref that HEAD names; empty if the server did not say
 * @param ids by the full name of the ref
 */
public record Refs(String head, SortedMap<String, String> ids) {}
