/** JMH benchmarks of the search's inner loops, on generated regions. */
@Internal
@NullMarked
package dev.ronda.bench.micro;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
