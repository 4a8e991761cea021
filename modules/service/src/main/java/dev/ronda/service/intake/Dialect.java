package dev.ronda.service.intake;

import dev.ronda.service.kafka.Topic;

/** The forms in which events arrive. */
public enum Dialect {
    /** Ronda's own JSON, bare or in a CloudEvent. */
    RONDA,
    TRACCAR,
    OWNTRACKS,
    /** An alarm receiver's signals. */
    RECEIVER;

    static Dialect of(Topic topic) {
        return switch (topic) {
            case TRACCAR -> TRACCAR;
            case RECEIVERS -> RECEIVER;
            default -> RONDA;
        };
    }
}
