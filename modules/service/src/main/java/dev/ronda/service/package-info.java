/** The running dispatcher: starts the parts and stops them in order. */
@Internal
@NullMarked
package dev.ronda.service;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
