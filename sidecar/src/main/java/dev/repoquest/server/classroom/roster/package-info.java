/**
 * Reads the lists of learners that spreadsheets and learning platforms give, and matches them with
 * accounts.
 */
@NullMarked
package dev.repoquest.server.classroom.roster;

import org.jspecify.annotations.NullMarked;
