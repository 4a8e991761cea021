/** Alarms that have not happened yet: scenarios, the recourse function, and what they are expected to cost a plan. */
@Internal
@NullMarked
package dev.ronda.solver.scenario;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
