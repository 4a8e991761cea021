package dev.ronda.model;

import java.time.Instant;
import java.util.List;

/** The time for one route. It may run {@code overtime} seconds over only if it answers an alarm or an emergency. */
public record Shift(Instant from, Instant to, int overtime, List<Break> breaks) {
    public Shift {
        breaks = List.copyOf(breaks);
    }

    public static Shift of(Instant from, Instant to) {
        return new Shift(from, to, 0, List.of());
    }

    public Shift withOvertime(int seconds) {
        return new Shift(from, to, seconds, breaks);
    }

    public Shift withBreaks(List<Break> newBreaks) {
        return new Shift(from, to, overtime, newBreaks);
    }
}
