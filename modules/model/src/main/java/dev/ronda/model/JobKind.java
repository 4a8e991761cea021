package dev.ronda.model;

/** Why work is asked for. */
public enum JobKind {
    PREVENTIVE,
    CORRECTIVE,
    EMERGENCY,
    ALARM;

    /** Whether it is a call: it may cross territories, unlocks overtime, and its response time is priced. */
    public boolean urgent() {
        return this == EMERGENCY || this == ALARM;
    }
}
