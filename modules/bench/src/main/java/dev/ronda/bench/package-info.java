/** The benchmarks' entry point and the helpers that they share. */
@Internal
@NullMarked
package dev.ronda.bench;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
