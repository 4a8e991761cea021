/** The dispatcher alone, with no broker: how fast it decides, and what it makes of real GPS. */
@Internal
@NullMarked
package dev.ronda.bench.dispatch;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
