/** The commands that run a simulated fleet: on a virtual clock, and live through Kafka. */
@Internal
@NullMarked
package dev.ronda.cli.simulate;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
