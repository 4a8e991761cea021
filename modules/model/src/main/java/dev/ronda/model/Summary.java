package dev.ronda.model;

/** A plan's totals. */
public record Summary(
        double value,
        double score,
        long travelSeconds,
        long workSeconds,
        long lateSeconds,
        long responseSeconds,
        int missedMandatory,
        double serviceLevel) {
    public static final Summary EMPTY = new Summary(0, 0, 0, 0, 0, 0, 0, 1);
}
