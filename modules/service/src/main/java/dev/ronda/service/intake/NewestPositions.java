package dev.ronda.service.intake;

import dev.ronda.service.kafka.Envelope;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Holds each worker's newest position until it is passed on. */
final class NewestPositions {
    private final Map<Key, Held> held = new LinkedHashMap<>();
    private int shed;

    private record Key(String region, String worker) {}

    private record Held(Instant time, Envelope envelope) {}

    void add(Envelope envelope, String worker, Instant time) {
        held.merge(new Key(envelope.region(), worker), new Held(time, envelope), (before, now) -> {
            shed++;
            return now.time().isBefore(before.time()) ? before : now;
        });
    }

    int size() {
        return held.size();
    }

    /** Passes on what is held, and returns how many older positions were dropped in its favour. */
    int drain(Consumer<Envelope> sender) {
        held.values().forEach(position -> sender.accept(position.envelope()));
        held.clear();
        int dropped = shed;
        shed = 0;
        return dropped;
    }
}
