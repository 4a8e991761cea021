package dev.ronda.model;

/** What a worker does at a stop. */
public enum StopType {
    JOB,
    RESTOCK,
    BREAK,
    STANDBY
}
