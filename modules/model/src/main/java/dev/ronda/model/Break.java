package dev.ronda.model;

import java.time.Instant;

/** A rest of {@code duration} seconds that starts between {@code from} and {@code to}. */
public record Break(Instant from, Instant to, int duration) {}
