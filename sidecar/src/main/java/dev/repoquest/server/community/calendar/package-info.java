/** Reads iCalendar feeds, and works out what happens when. */
@NullMarked
package dev.repoquest.server.community.calendar;

import org.jspecify.annotations.NullMarked;
