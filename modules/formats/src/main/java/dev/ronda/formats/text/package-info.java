/** Bytes to text, and text to dates, times and durations, as people write them. */
@Internal
@NullMarked
package dev.ronda.formats.text;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
