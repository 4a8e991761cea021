/** Runs solvers over the benchmark sets, referees every plan and prints the tables. */
@Internal
@NullMarked
package dev.ronda.bench.solver;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
