package dev.ronda.solver.live;

import dev.ronda.model.Stop;
import java.time.Instant;
import java.util.List;

/**
 * What sending one worker to a call does to their route.
 *
 * @param cost plan value lost: response, lateness, more travel and work, and skipped visits
 * @param kept the stops that still fit after the call, retimed
 * @param skipped those that do not
 * @param back the new return
 * @param overrun seconds by which even the call alone takes the worker past the shift's end and its overtime
 */
public record Diversion(
        Instant arrival,
        Instant start,
        Instant end,
        double cost,
        int missedMandatory,
        List<Stop> kept,
        List<Stop> skipped,
        Instant back,
        int overrun) {
    public Diversion {
        kept = List.copyOf(kept);
        skipped = List.copyOf(skipped);
    }
}
