/** How long a large sheet takes to import. */
@Internal
@NullMarked
package dev.ronda.bench.imports;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
