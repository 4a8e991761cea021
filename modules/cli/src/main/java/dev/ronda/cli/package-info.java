/** The {@code ronda} commands. */
@Internal
@NullMarked
package dev.ronda.cli;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
