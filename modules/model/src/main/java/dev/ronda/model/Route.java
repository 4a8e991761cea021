package dev.ronda.model;

import java.time.Instant;
import java.util.List;

/** What one worker does in one shift. {@code back} is the format's {@code return}. */
public record Route(String worker, int shift, Instant departure, Instant back, List<Stop> stops) {
    public Route {
        stops = List.copyOf(stops);
    }

    public ShiftId id() {
        return new ShiftId(worker, shift);
    }
}
