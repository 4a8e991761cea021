package dev.ronda.travel;

import dev.ronda.model.Point;

/**
 * A point on a road, {@code fraction} of the way from the edge's base node to its adjacent node.
 *
 * @param segment the index, in the edge's geometry, of the last point before it
 * @param island positions with different numbers have no road between them
 */
record RoadPosition(
        Point point,
        int edge,
        int segment,
        double fraction,
        int base,
        int adjacent,
        int forwardMillis,
        int backwardMillis,
        int island) {

    /** The drive from here to the base node, or from there to here; {@link Arcs#CLOSED} against a one-way street. */
    int baseMillis(boolean leaving) {
        return share(leaving ? backwardMillis : forwardMillis, fraction);
    }

    int adjacentMillis(boolean leaving) {
        return share(leaving ? forwardMillis : backwardMillis, 1 - fraction);
    }

    /** The drive to a position on the same edge, passing no junction. */
    int directMillis(RoadPosition to) {
        if (edge != to.edge) {
            return Arcs.CLOSED;
        }
        return share(to.fraction > fraction ? forwardMillis : backwardMillis, Math.abs(to.fraction - fraction));
    }

    private static int share(int millis, double part) {
        if (part == 0) {
            return 0;
        }
        return millis == Arcs.CLOSED ? Arcs.CLOSED : (int) Math.round(millis * part);
    }
}
