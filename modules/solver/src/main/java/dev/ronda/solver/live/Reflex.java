package dev.ronda.solver.live;

import dev.ronda.model.Job;
import dev.ronda.model.Place;
import dev.ronda.model.Region;
import dev.ronda.model.Route;
import dev.ronda.model.TravelTimes;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The recourse function on one live route: go to the call now, then skip what no longer fits. */
@SuppressWarnings("DoNotCallSuggester")
public final class Reflex {
    private final Region region;
    private final TravelTimes travel;
    private final Function<String, Job> jobs;

    /** {@code jobs} finds the job of any stop passed to {@link #divert}. */
    public Reflex(Region region, TravelTimes travel, Function<String, Job> jobs) {
        this.region = region;
        this.travel = travel;
        this.jobs = jobs;
    }

    /**
     * Prices a diversion, without checking skills or stock. Empty when no road leads to the call.
     *
     * @param remaining the shift's stops still to come, with its planned return
     * @param from where the worker is at {@code leave}
     * @param notBefore the earliest start of the call: when it was raised, or when the rest of its crew arrives
     */
    public Optional<Diversion> divert(Route remaining, Place from, Instant leave, Job call, Instant notBefore) {
        throw new UnsupportedOperationException("not written yet: " + List.of(region, travel, jobs));
    }
}
