package dev.ronda.travel;

import com.graphhopper.util.PointList;
import com.graphhopper.util.RamerDouglasPeucker;
import dev.ronda.model.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins a network's edges into long, simplified lines, few enough for a browser to draw. */
final class StreetLines {
    private static final double MARGIN_DEGREES = 0.02;
    private static final double TOLERANCE_METRES = 5;
    private static final int MOST_POINTS = 150_000;

    private final RoadNetwork network;
    private final Map<Integer, List<Piece>> byNode = new HashMap<>();
    private final BitSet drawn = new BitSet();

    private StreetLines(RoadNetwork network, List<Piece> pieces) {
        this.network = network;
        for (Piece piece : pieces) {
            byNode.computeIfAbsent(piece.base, node -> new ArrayList<>()).add(piece);
            byNode.computeIfAbsent(piece.adjacent, node -> new ArrayList<>()).add(piece);
        }
    }

    /** Leaves out a whole rank of smaller streets, rather than a part of the map, when there are too many. */
    static List<Street> around(RoadNetwork network, List<Point> places) {
        if (places.isEmpty()) {
            return List.of();
        }
        DoubleSummaryStatistics lat = places.stream().mapToDouble(Point::lat).summaryStatistics();
        DoubleSummaryStatistics lon = places.stream().mapToDouble(Point::lon).summaryStatistics();
        List<Piece> pieces = network.piecesIn(
                new Point(lat.getMin() - MARGIN_DEGREES, lon.getMin() - MARGIN_DEGREES),
                new Point(lat.getMax() + MARGIN_DEGREES, lon.getMax() + MARGIN_DEGREES));
        List<Street> streets = new ArrayList<>();
        int points = 0;
        for (Street.Rank rank : Street.Rank.values()) {
            List<Piece> ofRank =
                    pieces.stream().filter(piece -> piece.rank == rank).toList();
            List<Street> lines = new StreetLines(network, ofRank).draw(ofRank);
            points += lines.stream().mapToInt(street -> street.points().size()).sum();
            if (points > MOST_POINTS && !streets.isEmpty()) {
                break;
            }
            streets.addAll(lines);
        }
        return streets;
    }

    private List<Street> draw(List<Piece> pieces) {
        List<Street> streets = new ArrayList<>();
        for (Piece piece : pieces) {
            if (!drawn.get(piece.edge)) {
                drawn.set(piece.edge);
                List<Point> line = follow(piece.base, piece.name);
                Collections.reverse(line);
                line.addAll(network.geometry(2 * piece.edge));
                line.addAll(follow(piece.adjacent, piece.name));
                streets.add(new Street(piece.rank, simplified(line)));
            }
        }
        return streets;
    }

    /** The points after {@code start} for as long as a street of that name goes on. */
    private List<Point> follow(int start, String name) {
        List<Point> line = new ArrayList<>();
        int node = start;
        for (Piece next = onward(node, name); next != null; next = onward(node, name)) {
            drawn.set(next.edge);
            boolean forward = next.base == node;
            List<Point> points = network.geometry(2 * next.edge + (forward ? 0 : 1));
            line.addAll(points.subList(1, points.size()));
            node = forward ? next.adjacent : next.base;
        }
        return line;
    }

    private @Nullable Piece onward(int node, String name) {
        return byNode.getOrDefault(node, List.of()).stream()
                .filter(piece -> !drawn.get(piece.edge) && piece.name.equals(name))
                .findFirst()
                .orElse(null);
    }

    private static List<Point> simplified(List<Point> line) {
        PointList points = new PointList(line.size(), false);
        line.forEach(point -> points.add(point.lat(), point.lon()));
        new RamerDouglasPeucker().setMaxDistance(TOLERANCE_METRES).simplify(points);
        return IntStream.range(0, points.size())
                .mapToObj(index -> new Point(toMetre(points.getLat(index)), toMetre(points.getLon(index))))
                .toList();
    }

    private static double toMetre(double degrees) {
        return Math.round(degrees * 1e5) / 1e5;
    }

    record Piece(int edge, int base, int adjacent, Street.Rank rank, String name) {}
}
