/** Makes a problem from a firm's sheets, or from VROOM's input. */
@Internal
@NullMarked
package dev.ronda.formats.imports;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
