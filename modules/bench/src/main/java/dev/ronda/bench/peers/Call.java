package dev.ronda.bench.peers;

/** A node of a {@link Part}, or a restock, and the second at which it starts. */
record Call(int node, long start) {
    static final int RESTOCK = -1;
}
