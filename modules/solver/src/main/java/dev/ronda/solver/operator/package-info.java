/** Removals, insertions and moves, shared by every search method. */
@Internal
@NullMarked
package dev.ronda.solver.operator;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
