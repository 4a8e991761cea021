/** Validation of problems and events, the limits on them, and the naive plan checker. */
@Internal
@NullMarked
package dev.ronda.model.check;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
