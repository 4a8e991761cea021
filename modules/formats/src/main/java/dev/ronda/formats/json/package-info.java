/** The JSON form of every record. Stored state is written in it, so what it once wrote it must always read. */
@Internal
@NullMarked
package dev.ronda.formats.json;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
