package dev.ronda.model;

import java.time.Instant;

/** Bounds on the start of work, both ends included. */
public record Window(Instant from, Instant to) {
    public boolean contains(Instant instant) {
        return !instant.isBefore(from) && !instant.isAfter(to);
    }
}
