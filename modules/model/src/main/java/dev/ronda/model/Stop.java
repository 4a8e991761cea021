package dev.ronda.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a route. Only a job stop has {@code job}, {@code visit} (from 1) and {@code role} (from 0). A break has
 * no site, and neither has a job given by coordinates.
 */
public record Stop(
        StopType type,
        @Nullable String job,
        int visit,
        int role,
        @Nullable String site,
        Instant arrival,
        Instant start,
        Instant end) {
    public Stop withTimes(Instant newArrival, Instant newStart, Instant newEnd) {
        return new Stop(type, job, visit, role, site, newArrival, newStart, newEnd);
    }
}
