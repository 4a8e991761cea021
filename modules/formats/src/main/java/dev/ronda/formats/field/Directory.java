package dev.ronda.formats.field;

import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the region of a device or an account, since field systems know nothing of regions. */
public interface Directory {
    /** The worker whose {@code device} this is or, failing that, whose id it is. */
    Optional<Tracked> device(String id);

    Optional<String> regionOfAccount(String account);

    @Nullable
    ZoneId zoneOf(String region);

    /** A worker, with the site where their shifts start. */
    record Tracked(String region, String worker, String baseSite) {}
}
