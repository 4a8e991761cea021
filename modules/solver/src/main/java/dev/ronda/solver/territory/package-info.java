/** Draws territories by clustering, then moves customers between them while routing (Corrêa 2024, chapter 3). */
@NullMarked
@Internal
package dev.ronda.solver.territory;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
