/** Simulated workers who follow routes and commands and report back. Times inside are seconds since the epoch. */
@Internal
@NullMarked
package dev.ronda.simulator.fleet;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
