/** One region's state machine. It has no threads and no clock: see {@link dev.ronda.dispatch.Dispatcher}. */
@Internal
@NullMarked
package dev.ronda.dispatch;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
