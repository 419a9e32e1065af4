package dev.repoquest.server.db;

/** A column of a table. */
public record Column(String table, String name) {}
