/** Stored state: its layout in Kafka, and the copy of it that every instance keeps. */
@Internal
@NullMarked
package dev.ronda.service.state;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
