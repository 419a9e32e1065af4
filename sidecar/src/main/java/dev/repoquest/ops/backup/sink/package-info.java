/** The places that backups are kept in: a folder, or an S3 bucket. */
@NullMarked
package dev.repoquest.ops.backup.sink;

import org.jspecify.annotations.NullMarked;
