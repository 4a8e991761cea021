package dev.ronda.service.kafka;

import dev.ronda.model.event.Event;
import java.util.Locale;

/** Ronda's topics. Each name follows the configured prefix and a dot. */
public enum Topic {
    REGIONS,
    TICKETS,
    ALARMS,
    POSITIONS,
    PROGRESS,
    TRACCAR,
    RECEIVERS,
    COMMANDS,
    ROUTES,
    ALERTS,
    AUDIT,
    DEAD_LETTERS,
    /** Every event, keyed by region, in the one order in which it is applied. */
    LOG,
    /** Each region's state, in the partition with the same number as its log. */
    STATE;

    /** Where producers send an event. */
    public static Topic of(Event event) {
        if (event instanceof Event.RegionDefined) {
            return REGIONS;
        } else if (event instanceof Event.PositionReported) {
            return POSITIONS;
        } else if (event instanceof Event.AlarmRaised || event instanceof Event.AlarmCleared) {
            return ALARMS;
        } else if (event instanceof Event.TicketOpened
                || event instanceof Event.TicketUpdated
                || event instanceof Event.TicketCancelled) {
            return TICKETS;
        }
        return PROGRESS;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String named(String prefix) {
        return prefix + "." + label();
    }

    boolean compacted() {
        return this == ROUTES || this == STATE;
    }

    /** The rest have one partition, which keeps records in order even from a producer that sets no key. */
    boolean partitioned() {
        return this == POSITIONS || this == TRACCAR || this == LOG || this == STATE;
    }
}
