/** The speed of road travel times, and their agreement with GraphHopper's own routes. */
@NullMarked
@Internal
package dev.ronda.bench.roads;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
