/** Runs a dispatcher against a simulated fleet, and measures what was really driven. */
@Internal
@NullMarked
package dev.ronda.simulator;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
