/** What a class asks of a run, and what is noted of a run so that it can be scored. */
@NullMarked
package dev.repoquest.run.course;

import org.jspecify.annotations.NullMarked;
