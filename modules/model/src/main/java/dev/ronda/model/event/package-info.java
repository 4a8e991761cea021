/** What the dispatcher is told. The JSON form is the public contract. */
@Internal
@NullMarked
package dev.ronda.model.event;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
