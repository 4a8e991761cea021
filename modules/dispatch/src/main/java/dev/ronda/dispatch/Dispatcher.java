package dev.ronda.dispatch;

import dev.ronda.model.event.Event;
import dev.ronda.travel.TravelProvider;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One region's state machine. The same calls always give the same outcomes. One thread at a time may use it; after an
 * exception, restore it from the last entries stored.
 */
public final class Dispatcher {
    private final String region;

    /** A region that has not been defined yet. Events wait for its {@code region.defined}. */
    public Dispatcher(String region, DispatchSettings settings, TravelProvider travel) {
        this.region = region;
    }

    /** Rebuilds a dispatcher from the latest value of each key that {@link #drainChanges} gave. */
    public static Dispatcher restore(
            String region, DispatchSettings settings, TravelProvider travel, Map<String, byte[]> entries) {
        return new Dispatcher(region, settings, travel);
    }

    /** Applies an event. No time-out fires here, so a backlog can be replayed before the next {@link #tick}. */
    public Outcome handle(Event event, Instant now) {
        return region.equals(event.region()) ? tick(now) : Outcome.NOTHING;
    }

    /** Fires the timers that are due. */
    public Outcome tick(Instant now) {
        return Outcome.NOTHING;
    }

    /** When {@link #tick} next has something to do. */
    public Optional<Instant> nextTimer() {
        return Optional.empty();
    }

    /** Whether a search that is not {@linkplain SearchRequest#urgent urgent} should be stopped for one that is. */
    public boolean needsUrgentSearch() {
        return false;
    }

    /** What to search next; empty while more searching is useless. It changes nothing. */
    public Optional<SearchRequest> searchRequest(Instant now) {
        return Optional.empty();
    }

    /** Takes the parts of a proposal that are still worth their disruption. */
    public Outcome adopt(Proposal proposal, Instant now) {
        return Outcome.NOTHING;
    }

    /** The entries changed since the last call, to be stored together with the outcomes since then. */
    public List<StateEntry> drainChanges() {
        return List.of();
    }

    /** Keeps a read-only copy up to date with the entries that the region's owner stored. */
    public void follow(List<StateEntry> entries) {}

    /** Empty until the region is defined. */
    public Optional<RegionView> view(Instant now) {
        return Optional.empty();
    }
}
