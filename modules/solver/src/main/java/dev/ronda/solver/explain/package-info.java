/** Why work is left out of a plan. */
@Internal
@NullMarked
package dev.ronda.solver.explain;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
