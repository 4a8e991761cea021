package dev.ronda.service.intake;

import dev.ronda.service.kafka.Topic;

/** The forms in which events arrive. */
public enum Dialect {
    /** Ronda's own JSON, bare or as a CloudEvent. */
    RONDA;

    static Dialect of(Topic topic) {
        return RONDA;
    }
}
