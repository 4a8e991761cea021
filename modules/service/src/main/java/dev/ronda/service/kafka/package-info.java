/** Topics, clients and the plumbing that the verticles share. */
@Internal
@NullMarked
package dev.ronda.service.kafka;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
