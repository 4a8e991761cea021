/** Learns alarm rates by site and hour of the week, from a history or as alarms come in. */
@NullMarked
@Internal
package dev.ronda.solver.forecast;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
