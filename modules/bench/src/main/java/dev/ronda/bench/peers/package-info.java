/** OR-Tools and Timefold on the same instances, for the same time, before the same referee. */
@Internal
@NullMarked
package dev.ronda.bench.peers;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
