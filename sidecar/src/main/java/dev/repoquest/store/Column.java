package dev.repoquest.store;

/** A column of a table. */
record Column(String table, String name) {}
