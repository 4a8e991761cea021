/** CSV files and workbooks as people save them, read as rows with named columns. */
@Internal
@NullMarked
package dev.ronda.formats.table;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
