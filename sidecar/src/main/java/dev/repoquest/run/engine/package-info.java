/**
 * Brings a run up to date: it looks at the repository, decides what is needed, and does that.
 * {@link dev.repoquest.run.engine.Engine} is the only way in.
 */
@NullMarked
package dev.repoquest.run.engine;

import org.jspecify.annotations.NullMarked;
