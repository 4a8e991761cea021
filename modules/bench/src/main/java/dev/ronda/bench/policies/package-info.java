/** Dispatch policies, judged on what a simulated fleet really drove. */
@Internal
@NullMarked
package dev.ronda.bench.policies;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
