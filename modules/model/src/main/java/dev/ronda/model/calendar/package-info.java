/** Lays out what recurs in local time (contracts, rosters and alarm rates) as jobs, shifts and forecast entries. */
@NullMarked
@Internal
package dev.ronda.model.calendar;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
