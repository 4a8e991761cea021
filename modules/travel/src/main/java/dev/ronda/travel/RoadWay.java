package dev.ronda.travel;

import dev.ronda.model.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads the geometry of a route out of a search. */
final class RoadWay {
    private RoadWay() {}

    /** The points from {@code from} to {@code to}, given a search into {@code to}; empty if there is no route. */
    static List<Point> trace(RoadNetwork network, RoadSearch search, RoadPosition from, RoadPosition to) {
        long total = search.millis(from);
        if (total >= RoadSearch.NEVER) {
            return List.of();
        }
        List<Point> way = new ArrayList<>(List.of(from.point()));
        if (total == from.directMillis(to)) {
            way.addAll(along(network, from, from.segment(), to.segment()));
        } else {
            boolean byBase = total == RoadSearch.orNever(from.baseMillis(true)) + search.millisAt(from.base());
            way.addAll(along(network, from, from.segment(), byBase ? -1 : Integer.MAX_VALUE));
            int node = byBase ? from.base() : from.adjacent();
            while (!entersAtBase(search, node, to) && !entersAtAdjacent(search, node, to)) {
                int arc = nextArc(network.forward, search, node);
                way.addAll(network.geometry(network.forward.key[arc]));
                node = network.forward.head[arc];
            }
            way.addAll(along(network, to, entersAtBase(search, node, to) ? -1 : Integer.MAX_VALUE, to.segment()));
        }
        way.add(to.point());
        return way;
    }

    private static boolean entersAtBase(RoadSearch search, int node, RoadPosition to) {
        return node == to.base() && search.millisAt(node) == to.baseMillis(false);
    }

    private static boolean entersAtAdjacent(RoadSearch search, int node, RoadPosition to) {
        return node == to.adjacent() && search.millisAt(node) == to.adjacentMillis(false);
    }

    private static int nextArc(Arcs arcs, RoadSearch search, int node) {
        for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
            if (arcs.millis[arc] + search.millisAt(arcs.head[arc]) == search.millisAt(node)) {
                return arc;
            }
        }
        throw new IllegalStateException("no arc leads on from node " + node);
    }

    /** The points passed between two segments of an edge; -1 is its base node and the largest int its other end. */
    private static List<Point> along(RoadNetwork network, RoadPosition on, int fromSegment, int toSegment) {
        List<Point> line = network.geometry(2 * on.edge());
        int last = Math.min(line.size() - 1, Math.max(fromSegment, toSegment));
        List<Point> passed = new ArrayList<>(line.subList(Math.min(fromSegment, toSegment) + 1, last + 1));
        if (fromSegment > toSegment) {
            Collections.reverse(passed);
        }
        return passed;
    }
}
