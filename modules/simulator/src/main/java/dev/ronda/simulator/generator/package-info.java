/** Seeded regions and the calls that come to them, for the demo, tests and benchmarks. */
@Internal
@NullMarked
package dev.ronda.simulator.generator;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
