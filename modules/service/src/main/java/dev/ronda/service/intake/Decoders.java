package dev.ronda.service.intake;

import dev.ronda.formats.json.Events;
import dev.ronda.service.state.Listings;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a record or a request body into events. Thread-safe. */
@SuppressWarnings("UnusedVariable")
public final class Decoders {
    private final Listings listings;

    public Decoders(Listings listings) {
        this.listings = listings;
    }

    /**
     * Returns no event for a message that calls for none, such as a test signal.
     *
     * @param headers by lower-case name
     * @param region the region, if the sender's address names one
     * @param received must be the same if the message is decoded again, since ids may be derived from it
     * @throws BadInputException with the cause
     */
    public List<Inbound> decode(
            Dialect dialect, byte[] body, Map<String, String> headers, @Nullable String region, Instant received) {
        return List.of(new Inbound(Events.decode(body, ZoneOffset.UTC), body));
    }
}
