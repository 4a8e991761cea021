/** The public benchmark sets, read from their original files, each with its own figure of merit. */
@Internal
@NullMarked
package dev.ronda.bench.sets;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
