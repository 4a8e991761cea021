/** Latency, load and faults, measured on real processes over loopback. */
@Internal
@NullMarked
package dev.ronda.bench.service;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
