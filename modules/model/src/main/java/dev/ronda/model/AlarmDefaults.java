package dev.ronda.model;

/** What a raised alarm gets unless it says otherwise. Times are in seconds. */
public record AlarmDefaults(int duration, int respondWithin, double score) {
    public static final AlarmDefaults DEFAULT = new AlarmDefaults(600, 1800, 10);
}
