package dev.ronda.model;

import java.time.Instant;

/** An alarm that fires once with {@code probability}, evenly within {@code from}..{@code to}. */
public record PossibleAlarm(String site, Instant from, Instant to, double probability) {}
