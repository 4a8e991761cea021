package dev.ronda.dispatch.state;

import dev.ronda.model.Point;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is believed of one vehicle's position.
 *
 * @param suspect the latest of {@code suspects} fixes that agree with each other but not with {@code fix}
 * @param stay the job at whose place the vehicle has been seen
 * @param checked when the vehicle's progress was last compared with its route
 * @param silent whether its silence has been reported
 */
public record Track(
        Fix fix,
        @Nullable Fix suspect,
        int suspects,
        @Nullable Stay stay,
        Instant checked,
        boolean silent) {
    /** A position and when it was taken. */
    public record Fix(Point point, Instant time) {}

    /** Seen at a visit's place from {@code from} to {@code to}, and away from it in {@code fixesAway} fixes since. */
    public record Stay(String job, int visit, Instant from, Instant to, int fixesAway) {}
}
