/** The control room: its pages, their live stream, and the report that shares their drawing code. */
@Internal
@NullMarked
package dev.ronda.service.console;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
