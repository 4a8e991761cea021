package dev.ronda.bench.sets;

/** A depot, a home or a customer, in its set's own units. {@code open} and {@code close} bound the start of service. */
record Vertex(double x, double y, double open, double close, double service) {
    double distanceTo(Vertex other) {
        double east = x - other.x;
        double north = y - other.y;
        return Math.sqrt(east * east + north * north);
    }
}
