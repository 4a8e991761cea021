/** The solver as the dispatcher uses it: on what is left of a horizon that is already under way. */
@Internal
@NullMarked
package dev.ronda.solver.live;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
