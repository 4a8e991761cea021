/** The search methods, and how time and threads are shared among the parts of a problem. */
@Internal
@NullMarked
package dev.ronda.solver.search;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
