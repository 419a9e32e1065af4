/** What every package may use: failures, files, JSON, threads and periodic jobs. */
@NullMarked
package dev.repoquest.base;

import org.jspecify.annotations.NullMarked;
