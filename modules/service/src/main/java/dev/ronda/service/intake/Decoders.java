package dev.ronda.service.intake;

import dev.ronda.formats.field.AlarmReceiver;
import dev.ronda.formats.field.CloudEvents;
import dev.ronda.formats.field.OwnTracks;
import dev.ronda.formats.field.Traccar;
import dev.ronda.formats.json.Events;
import dev.ronda.model.BadInputException;
import dev.ronda.model.event.Event;
import dev.ronda.service.state.Listings;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Turns a record or a request body into events. Thread-safe. */
public final class Decoders {
    private final Listings listings;

    public Decoders(Listings listings) {
        this.listings = listings;
    }

    /**
     * Returns no event for a message that calls for none, such as a test signal.
     *
     * @param headers by lower-case name; {@code region} narrows the search for a device or an account
     * @param visible the regions that the sender may know of
     * @param received should be the same if the message is decoded again, since ids may be derived from it
     * @throws BadInputException with the cause
     */
    public List<Inbound> decode(
            Dialect dialect, byte[] body, Map<String, String> headers, Predicate<String> visible, Instant received) {
        String named = headers.get("region");
        Lookup directory = new Lookup(listings, visible.and(region -> named == null || named.equals(region)));
        try {
            return switch (dialect) {
                case RONDA ->
                    CloudEvents.unwrap(body, headers, received).stream()
                            .map(json -> new Inbound(Events.decode(json, ZoneOffset.UTC), json))
                            .toList();
                case TRACCAR -> encoded(Traccar.decode(body, directory, received));
                case OWNTRACKS -> encoded(OwnTracks.decode(body, headers, directory));
                case RECEIVER -> encoded(AlarmReceiver.decode(body, directory, received));
            };
        } catch (BadInputException e) {
            throw directory.ambiguity().orElse(e);
        }
    }

    private static List<Inbound> encoded(List<Event> events) {
        return events.stream()
                .map(event -> new Inbound(event, Events.encode(event)))
                .toList();
    }
}
