/** Sources of travel times. */
@NullMarked
package dev.ronda.travel;

import org.jspecify.annotations.NullMarked;
