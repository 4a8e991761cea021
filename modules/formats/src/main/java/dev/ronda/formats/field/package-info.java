/**
 * What trackers, phones and alarm receivers send, as events. Ids follow from the content, so a message that is sent or
 * decoded twice counts once.
 */
@Internal
@NullMarked
package dev.ronda.formats.field;

import dev.ronda.model.Internal;
import org.jspecify.annotations.NullMarked;
