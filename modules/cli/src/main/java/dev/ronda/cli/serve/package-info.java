/** The commands that keep running, and the embedded broker. */
@Internal
@NullMarked
package dev.ronda.cli.serve;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
