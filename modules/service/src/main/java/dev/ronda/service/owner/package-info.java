/** Running the regions that this instance owns. */
@Internal
@NullMarked
package dev.ronda.service.owner;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
