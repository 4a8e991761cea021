/** Settings, from a file, the environment and the command line. */
@Internal
@NullMarked
package dev.ronda.service.config;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
