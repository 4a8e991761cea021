/** The HTTP routes and who may use them. */
@Internal
@NullMarked
package dev.ronda.service.http;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
