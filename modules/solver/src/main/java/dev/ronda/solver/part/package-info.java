/** Between the model and the kernel: cuts a situation into independent parts, compiles them and writes their routes. */
@Internal
@NullMarked
package dev.ronda.solver.part;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
