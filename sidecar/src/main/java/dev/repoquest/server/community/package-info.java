/** The community site: its pages, its members' progress and their threads. */
@NullMarked
package dev.repoquest.server.community;

import org.jspecify.annotations.NullMarked;
