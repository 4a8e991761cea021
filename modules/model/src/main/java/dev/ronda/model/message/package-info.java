/** What the dispatcher publishes. The JSON form is the public contract. */
@Internal
@NullMarked
package dev.ronda.model.message;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
