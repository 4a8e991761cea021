/** Exact CP-SAT models of small problems, whose optimum the search must match. */
@Internal
@NullMarked
package dev.ronda.bench.exact;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
