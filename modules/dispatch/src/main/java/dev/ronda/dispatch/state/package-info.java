/**
 * What a region remembers, as immutable rows in keyed tables. The names of tables, of record components and of enum
 * constants here are the stored format: add to them, and never rename or remove one.
 */
@Internal
@NullMarked
package dev.ronda.dispatch.state;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
