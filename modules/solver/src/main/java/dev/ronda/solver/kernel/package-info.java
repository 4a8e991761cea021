/**
 * The schedule kernel: routes that know, for every gap, how early it opens and how late it closes, so that an insertion
 * is tested and priced in constant time. Times are seconds from a part's origin. Fields are read directly because every
 * inner loop reads them; only this package writes them.
 */
@Internal
@NullMarked
package dev.ronda.solver.kernel;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
