/** The solver as a library: {@link dev.ronda.solver.Planner} and its options. Packages below it are internal. */
@NullMarked
package dev.ronda.solver;

import org.jspecify.annotations.NullMarked;
