package dev.ronda.service.owner;

import dev.ronda.dispatch.Dispatcher;
import dev.ronda.dispatch.Proposal;
import dev.ronda.dispatch.SearchRequest;
import dev.ronda.service.kafka.LogCursor;
import dev.ronda.service.metrics.RegionSample;
import dev.ronda.service.state.StoredRegion;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives one region a thread whenever it has something to do: events first, then a search's result, then time-outs. A
 * region that is slow or broken holds up nobody else.
 */
final class RegionRunner implements Searches.Client {
    private static final Logger LOG = LoggerFactory.getLogger(RegionRunner.class);
    private static final long SAMPLE_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long REST_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int EVENTS_PER_TURN = 200;

    private final String id;
    private final Parts parts;
    private final Executor threads;
    private final Searches searches;
    private final RegionDriver driver;
    private final Mailbox mailbox = new Mailbox();
    private final AtomicInteger wakes = new AtomicInteger();
    private final AtomicReference<@Nullable Runnable> searchResult = new AtomicReference<>();

    private volatile Instant nextTimer = Instant.MAX;
    private volatile RegionSample sample = RegionSample.UNDEFINED;
    private volatile long sampleDueNanos = System.nanoTime();
    private volatile boolean timersAllowed;
    private volatile boolean wantsUrgentSearch;
    private volatile boolean started;
    private volatile boolean stopped;

    /** After a fault in timers or searches they rest, while events are still applied. */
    private long restUntilNanos = System.nanoTime();

    private long restoreDueNanos = System.nanoTime();
    private boolean searching;

    RegionRunner(StoredRegion stored, Parts parts, Executor threads, Searches searches, Outbox outbox) {
        this.id = stored.region();
        this.parts = parts;
        this.threads = threads;
        this.searches = searches;
        this.driver = new RegionDriver(stored, parts, outbox);
    }

    /** Returns the position that was shed, if any. The event is applied after the next {@link #nudge}. */
    Optional<LogCursor.Logged> offer(LogCursor.Logged logged) {
        Optional<LogCursor.Logged> shed = mailbox.add(logged);
        if (logged.envelope().tracked() == null) {
            wake();
        }
        return shed;
    }

    void nudge(Instant now, boolean timers) {
        timersAllowed = timers;
        boolean hasEvents = !mailbox.isEmpty() && !sample.stalled();
        if (hasEvents || (timers && !now.isBefore(nextTimer)) || isDue(sampleDueNanos)) {
            wake();
        }
    }

    void wake() {
        if (wakes.getAndIncrement() == 0 && !stopped) {
            threads.execute(this::run);
        }
    }

    void stop() {
        stopped = true;
        searches.submit(this, null);
        searches.done(this);
    }

    boolean started() {
        return started;
    }

    long backlogBytes() {
        return mailbox.bytes();
    }

    RegionSample sample() {
        return sample;
    }

    @Override
    public boolean abandons(SearchRequest request) {
        return stopped || (wantsUrgentSearch && !request.urgent());
    }

    @Override
    public void found(Proposal proposal) {
        searchResult.set(() -> guarded("adopt a plan", () -> driver.adopt(proposal)));
        wake();
    }

    @Override
    public void searchFailed(Throwable cause) {
        searchResult.set(() -> fault("search", cause));
        wake();
    }

    private void run() {
        int seen = wakes.get();
        try {
            if (!stopped) {
                turn();
            }
        } catch (RuntimeException | Error fatal) {
            // The turn guards all that a region can get wrong. What is left must not pass for progress.
            stopped = true;
            parts.health().fail(fatal);
        }
        if (wakes.addAndGet(-seen) > 0 && !stopped) {
            threads.execute(this::run);
        }
    }

    private void turn() {
        boolean sampleDue = isDue(sampleDueNanos);
        boolean changed = sampleDue;
        for (int count = 0; count < EVENTS_PER_TURN && restored() && !stopped; count++) {
            LogCursor.Logged logged = mailbox.poll();
            if (logged == null) {
                break;
            }
            changed |= driver.apply(logged);
        }
        Runnable result = searchResult.getAndSet(null);
        if (result != null) {
            if (restored()) {
                result.run();
            }
            searches.done(this);
            changed = true;
        }
        if (timersAllowed && mailbox.isEmpty() && isDue(restUntilNanos) && restored()) {
            changed |= !parts.clock().instant().isBefore(nextTimer) && guarded("fire its timers", driver::tick);
        }
        boolean rethink = changed;
        if (restored()) {
            guarded("prepare a search", () -> planAhead(rethink, sampleDue));
        }
        if (sampleDue) {
            sampleDueNanos = System.nanoTime() + SAMPLE_NANOS;
        }
        driver.flush(searching);
        started = true;
    }

    private void planAhead(boolean changed, boolean sampleDue) {
        // Whatever is waiting goes out first: a snapshot for the search takes time.
        driver.flushIfUrgent();
        Dispatcher dispatcher = driver.dispatcher();
        Instant now = parts.clock().instant();
        boolean rested = isDue(restUntilNanos);
        nextTimer = rested ? dispatcher.nextTimer().orElse(Instant.MAX) : Instant.MAX;
        boolean urgent = dispatcher.needsUrgentSearch();
        if (rested && (changed || urgent != wantsUrgentSearch) && !searches.isRunning(this) && !stopped) {
            SearchRequest request = dispatcher.searchRequest(now).orElse(null);
            searching = !searches.submit(this, request) || request != null;
        }
        wantsUrgentSearch = urgent;
        if (sampleDue || sample.view() == null) {
            sample = new RegionSample(dispatcher.view(now).orElse(null), false);
        }
    }

    /** A region that cannot be restored keeps its events, so that none is lost, and is tried again later. */
    private boolean restored() {
        if (!driver.isRestored() && isDue(restoreDueNanos)) {
            try {
                driver.restore();
            } catch (RuntimeException | StackOverflowError | AssertionError e) {
                restoreDueNanos = System.nanoTime() + REST_NANOS;
                nextTimer = Instant.MAX;
                LOG.error("Region {} cannot be restored; its events wait", id, e);
                parts.metrics().regionFault();
                if (!sample.stalled()) {
                    driver.alert(
                            "region-stalled",
                            "The region's state cannot be restored, so its events wait. See the log.");
                }
                sample = new RegionSample(null, true);
            }
        }
        return driver.isRestored();
    }

    private boolean guarded(String what, Runnable step) {
        try {
            step.run();
            return true;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            driver.discard();
            fault(what, e);
            return false;
        }
    }

    private void fault(String what, Throwable cause) {
        LOG.error("Region {} failed to {}", id, what, cause);
        parts.metrics().regionFault();
        if (isDue(restUntilNanos)) {
            driver.alert("region-fault", "The dispatcher failed to " + what + " and will try again. See the log.");
        }
        restUntilNanos = System.nanoTime() + REST_NANOS;
        nextTimer = Instant.MAX;
        searching = false;
    }

    private static boolean isDue(long nanos) {
        return System.nanoTime() - nanos >= 0;
    }
}
