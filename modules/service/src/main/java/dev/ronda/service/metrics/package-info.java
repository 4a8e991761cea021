/** What operators watch: metrics and readiness. */
@Internal
@NullMarked
package dev.ronda.service.metrics;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
