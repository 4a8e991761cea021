package dev.ronda.simulator;

import dev.ronda.model.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The time that a live dispatcher and a simulated fleet share. One thread moves it; any may read it.
 *
 * <p>Speeding a clock up also magnifies every delay of the machine: at 600 times, a pause of 200 ms would pass for two
 * minutes of silence. So this one never runs far ahead of the oldest report that the dispatcher has yet to apply.
 */
public final class ScaledClock implements InstantSource {
    /** Well under the time that a dispatcher waits for a command to be answered. */
    private static final Duration MOST_LEAD = Duration.ofSeconds(60);

    /** Positions are stored in batches, and an old one only makes the dispatcher go by the plan. */
    private static final Duration MOST_LEAD_OF_POSITION = Duration.ofMinutes(5);

    private static final double NANOS_PER_SECOND = 1e9;

    private final double speed;
    private final Deque<Event> unapplied = new ArrayDeque<>();
    private volatile Instant now;

    public ScaledClock(Instant start, double speed) {
        now = start;
        this.speed = speed;
    }

    @Override
    public Instant instant() {
        return now;
    }

    /** Notes that an event is on its way to the dispatcher. Events are sent in order of time. */
    public void sent(Event event) {
        unapplied.add(event);
    }

    /** Notes that the dispatcher has applied the events up to this time. */
    public void applied(Instant time) {
        while (!unapplied.isEmpty() && !unapplied.element().time().isAfter(time)) {
            unapplied.remove();
        }
    }

    /**
     * Moves on for {@code real} time gone by, but not past {@code limit}. While the fleet is {@code waiting} for the
     * dispatcher, or the dispatcher lags, time passes no faster than it really does.
     */
    public Instant advance(Duration real, boolean waiting, Instant limit) {
        Instant slow = now.plus(scaled(real, Math.min(1, speed)));
        Instant fast = earlier(now.plus(scaled(real, speed)), now.plus(MOST_LEAD));
        for (Event event : unapplied) {
            fast = earlier(
                    fast,
                    event.time().plus(event instanceof Event.PositionReported ? MOST_LEAD_OF_POSITION : MOST_LEAD));
        }
        skipTo(earlier(waiting || fast.isBefore(slow) ? slow : fast, limit));
        return now;
    }

    /** Whether the dispatcher has applied all that was sent. */
    public boolean caughtUp() {
        return unapplied.isEmpty();
    }

    /** Jumps ahead, never back. */
    public void skipTo(Instant time) {
        now = time.isAfter(now) ? time : now;
    }

    private static Duration scaled(Duration real, double factor) {
        return Duration.ofNanos((long) Math.min((double) real.toNanos() * factor, 3600 * NANOS_PER_SECOND));
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
