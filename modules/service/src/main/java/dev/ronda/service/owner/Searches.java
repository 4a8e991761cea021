package dev.ronda.service.owner;

import dev.ronda.dispatch.Proposal;
import dev.ronda.dispatch.SearchRequest;
import dev.ronda.service.config.Setting;
import dev.ronda.service.kafka.Threads;
import dev.ronda.solver.SearchOptions;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The search threads, shared by all regions. A region has at most one search waiting or running. Urgent ones go first
 * and cut the others short.
 */
final class Searches implements AutoCloseable {
    private static final long SHORTEST_MILLIS = 20;
    private static final double URGENT_MILLIS_PER_VISIT = 0.25;
    private static final double BACKGROUND_MILLIS_PER_VISIT = 2;

    private final Parts parts;
    private final int threads;
    private final Map<Client, SearchRequest> urgent = new LinkedHashMap<>();
    private final Map<Client, SearchRequest> background = new LinkedHashMap<>();
    private final Set<Client> running = new HashSet<>();
    private int idle;
    private volatile boolean urgentWaiting;
    private volatile boolean closed;

    /** A region, as the search threads see it. */
    interface Client {
        /** Whether the result is no longer worth waiting for. */
        boolean abandons(SearchRequest request);

        void found(Proposal proposal);

        void searchFailed(Throwable cause);
    }

    private record Turn(Client client, SearchRequest request, Duration time) {}

    Searches(Parts parts) {
        this.parts = parts;
        int configured = parts.settings().get(Setting.SEARCH_THREADS);
        // One core is left for commands.
        threads = configured > 0 ? configured : Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        for (int index = 0; index < threads; index++) {
            Threads.named("search-" + index).newThread(this::work).start();
        }
    }

    /** Replaces the client's waiting request, keeping its place. False, with no effect, if its search is running. */
    synchronized boolean submit(Client client, @Nullable SearchRequest request) {
        if (running.contains(client)) {
            return false;
        }
        if (request == null) {
            urgent.remove(client);
            background.remove(client);
        } else {
            (request.urgent() ? background : urgent).remove(client);
            (request.urgent() ? urgent : background).put(client, request);
        }
        changed();
        return true;
    }

    synchronized boolean isRunning(Client client) {
        return running.contains(client);
    }

    /** Ends the client's turn, once it has dealt with the result. */
    synchronized void done(Client client) {
        running.remove(client);
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private void work() {
        try {
            for (Turn turn = next(); turn != null; turn = next()) {
                search(turn);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Error fatal) {
            parts.health().fail(fatal);
        }
    }

    private void search(Turn turn) {
        SearchRequest request = turn.request();
        long started = System.nanoTime();
        try {
            turn.client()
                    .found(request.run(SearchOptions.forTime(turn.time())
                            .withStop(() -> closed
                                    || turn.client().abandons(request)
                                    || (urgentWaiting && !request.urgent()))));
        } catch (RuntimeException | StackOverflowError | AssertionError | OutOfMemoryError e) {
            turn.client().searchFailed(e);
        }
        parts.metrics().searched(System.nanoTime() - started);
    }

    private synchronized @Nullable Turn next() throws InterruptedException {
        idle++;
        while (!closed && urgent.isEmpty() && background.isEmpty()) {
            wait();
        }
        idle--;
        if (closed) {
            return null;
        }
        Map<Client, SearchRequest> queue = urgent.isEmpty() ? background : urgent;
        Client client = queue.keySet().iterator().next();
        SearchRequest request = Objects.requireNonNull(queue.remove(client));
        running.add(client);
        changed();
        return new Turn(client, request, timeFor(request, queue.size()));
    }

    /** The more regions wait, the shorter each turn, so that all of them come round. */
    private Duration timeFor(SearchRequest request, int waiting) {
        double wanted = request.visits() * (request.urgent() ? URGENT_MILLIS_PER_VISIT : BACKGROUND_MILLIS_PER_VISIT);
        int most = parts.settings()
                .get(request.urgent() ? Setting.SEARCH_URGENT_MILLIS : Setting.SEARCH_BACKGROUND_MILLIS);
        double share = most / (1.0 + (double) waiting / threads);
        return Duration.ofMillis(Math.max(Math.min(most, SHORTEST_MILLIS), (long) Math.min(wanted, share)));
    }

    private void changed() {
        urgentWaiting = urgent.size() > idle;
        parts.metrics().searchesWaiting(urgent.size() + background.size());
        notifyAll();
    }
}
