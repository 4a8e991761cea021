package dev.ronda.travel;

import java.util.stream.IntStream;

/** One direction of a road graph in flat arrays: a node's arcs are {@code first[node]} up to {@code first[node + 1]}. */
final class Arcs {
    /** The cost of a direction that may not be driven. */
    static final int CLOSED = -1;

    final int[] first;
    final int[] head;
    final int[] millis;

    /** GraphHopper's key for the edge in the direction driven: twice its id, plus 1 against the way it is stored. */
    final int[] key;

    /**
     * @param ends for each edge key, the node that it leaves; the node that it reaches is at {@code key ^ 1}
     * @param reversed whether arcs lead from the end of a drive to its start
     */
    Arcs(int nodes, int[] ends, int[] millisByKey, boolean reversed) {
        int flip = reversed ? 1 : 0;
        int[] open = IntStream.range(0, ends.length)
                .filter(edgeKey -> millisByKey[edgeKey] != CLOSED)
                .toArray();
        first = new int[nodes + 1];
        for (int edgeKey : open) {
            first[ends[edgeKey ^ flip] + 1]++;
        }
        for (int node = 0; node < nodes; node++) {
            first[node + 1] += first[node];
        }
        head = new int[open.length];
        millis = new int[open.length];
        key = new int[open.length];
        int[] next = first.clone();
        for (int edgeKey : open) {
            int arc = next[ends[edgeKey ^ flip]]++;
            head[arc] = ends[edgeKey ^ flip ^ 1];
            millis[arc] = millisByKey[edgeKey];
            key[arc] = edgeKey;
        }
    }
}
