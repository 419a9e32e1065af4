/** Classes: their members and assignments, and what instructors see of their learners' runs. */
@NullMarked
package dev.repoquest.server.classroom;

import org.jspecify.annotations.NullMarked;
