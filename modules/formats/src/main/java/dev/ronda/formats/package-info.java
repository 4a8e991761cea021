/** Reads and writes problems and plans: see {@link dev.ronda.formats.Formats}. Packages below this are internal. */
@NullMarked
package dev.ronda.formats;

import org.jspecify.annotations.NullMarked;
