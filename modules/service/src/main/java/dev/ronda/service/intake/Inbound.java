package dev.ronda.service.intake;

import dev.ronda.model.event.Event;
import dev.ronda.service.kafka.Envelope;
import dev.ronda.service.kafka.Source;
import org.jspecify.annotations.Nullable;

/** An event that has been checked, with the JSON that goes to the log. */
public final class Inbound {
    private final Event event;
    private final byte[] json;

    Inbound(Event event, byte[] json) {
        this.event = event;
        this.json = json;
    }

    /** A local time in it is read as UTC. Only the region's owner is sure of the zone, and it decodes the JSON again. */
    public Event event() {
        return event;
    }

    byte[] json() {
        return json;
    }

    public Envelope envelope(@Nullable String actor, @Nullable Source source) {
        String tracked = event instanceof Event.PositionReported position ? position.worker() : null;
        return new Envelope(event.region(), json, tracked, actor, source);
    }
}
