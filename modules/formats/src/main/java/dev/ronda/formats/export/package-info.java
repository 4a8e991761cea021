/** Plans for maps, spreadsheets and people. */
@Internal
@NullMarked
package dev.ronda.formats.export;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
