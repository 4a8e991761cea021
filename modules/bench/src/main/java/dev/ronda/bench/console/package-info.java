/** The console in a real browser, and the dashboard against a real Prometheus. */
@Internal
@NullMarked
package dev.ronda.bench.console;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
