/** From what producers send to the log of each region. */
@Internal
@NullMarked
package dev.ronda.service.intake;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
