/**
 * Regions and plans as immutable values. Records gain components between releases, so outside code builds them with
 * their builders and factory methods, and only reads them through accessors.
 */
@NullMarked
package dev.ronda.model;

import org.jspecify.annotations.NullMarked;
