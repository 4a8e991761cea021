package dev.ronda.travel;

import dev.ronda.model.TravelTimes;
import java.util.Arrays;

/**
 * Dijkstra's search out of one position, or into it. It goes only as far as each question needs and then resumes, so
 * one search answers a whole row or column, and costs the same on a country's map as on a city's.
 */
final class RoadSearch {
    static final long NEVER = PagedInts.UNSET;

    private final RoadPosition root;
    private final boolean leaving;
    private final Arcs arcs;
    private final PagedInts reached = new PagedInts();

    /** A binary heap of milliseconds and node in one long. A node found again is pushed again. */
    private long[] heap = new long[256];

    private int heapSize;

    RoadSearch(RoadNetwork network, RoadPosition root, boolean leaving) {
        this.root = root;
        this.leaving = leaving;
        arcs = leaving ? network.forward : network.backward;
        start(root.base(), root.baseMillis(leaving));
        start(root.adjacent(), root.adjacentMillis(leaving));
    }

    int seconds(RoadPosition other) {
        long millis = millis(other);
        return millis >= NEVER ? TravelTimes.NO_ROUTE : (int) ((millis + 500) / 1000);
    }

    /** The quickest drive between the root and {@code other}, or {@link #NEVER}. */
    synchronized long millis(RoadPosition other) {
        if (other.island() != root.island()) {
            return NEVER;
        }
        long direct = orNever(leaving ? root.directMillis(other) : other.directMillis(root));
        long viaBase = orNever(other.baseMillis(!leaving));
        long viaAdjacent = orNever(other.adjacentMillis(!leaving));
        while (true) {
            long best = Math.min(
                    direct, Math.min(viaBase + reached.get(other.base()), viaAdjacent + reached.get(other.adjacent())));
            if (heapSize == 0 || heap[0] >>> 32 >= best) {
                return best;
            }
            for (int step = 0; step < 16 && heapSize > 0; step++) {
                settleNext();
            }
        }
    }

    /** The best time found so far for a node. It is exact along the route to any position already asked about. */
    synchronized long millisAt(int node) {
        return reached.get(node);
    }

    static long orNever(int millis) {
        return millis == Arcs.CLOSED ? NEVER : millis;
    }

    private void start(int node, int millis) {
        if (millis != Arcs.CLOSED) {
            offer(node, millis);
        }
    }

    private void settleNext() {
        long top = pop();
        int node = (int) top;
        long millis = top >>> 32;
        if (millis == reached.get(node)) {
            for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
                offer(arcs.head[arc], millis + arcs.millis[arc]);
            }
        }
    }

    private void offer(int node, long millis) {
        if (millis >= reached.get(node)) {
            return;
        }
        reached.set(node, (int) millis);
        if (heapSize == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heapSize);
        }
        long entry = millis << 32 | node;
        int hole = heapSize++;
        while (hole > 0 && heap[(hole - 1) / 2] > entry) {
            heap[hole] = heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        heap[hole] = entry;
    }

    private long pop() {
        long top = heap[0];
        long last = heap[--heapSize];
        int hole = 0;
        for (int child = 1; child < heapSize; child = 2 * hole + 1) {
            // The sign bit picks the smaller child without a branch that would be mispredicted half the time.
            child += (int) ((heap[child + 1] - heap[child]) >>> 63);
            if (heap[child] >= last) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = last;
        return top;
    }
}
