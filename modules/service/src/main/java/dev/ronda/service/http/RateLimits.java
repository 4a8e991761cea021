package dev.ronda.service.http;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;

/** A token bucket for each caller and kind of request, so that no flood of positions or reads uses up the alarms' share. */
final class RateLimits {
    private final int perSecond;
    private final LongSupplier nanos;
    private final Map<Key, Bucket> buckets = new HashMap<>();

    enum Kind {
        READS,
        POSITIONS,
        EVENTS
    }

    private record Key(Caller caller, Kind kind) {}

    private record Bucket(double tokens, long nanos) {}

    RateLimits(int perSecond, LongSupplier nanos) {
        this.perSecond = perSecond;
        this.nanos = nanos;
    }

    synchronized void take(Caller caller, Kind kind) {
        long now = nanos.getAsLong();
        Key key = new Key(caller, kind);
        Bucket bucket = buckets.getOrDefault(key, new Bucket(perSecond, now));
        double tokens = Math.min(perSecond, bucket.tokens() + (now - bucket.nanos()) / 1e9 * perSecond);
        if (tokens < 1) {
            throw new HttpError(
                    429,
                    "over " + perSecond + " " + kind.name().toLowerCase(Locale.ROOT)
                            + " a second (limits.requestsPerSecond); send it again shortly");
        }
        buckets.put(key, new Bucket(tokens - 1, now));
    }
}
