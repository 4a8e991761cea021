package dev.ronda.travel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ronda.model.Point;
import dev.ronda.model.TravelTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** OSRM's table and route services. */
final class OsrmClient {
    /** A server's default limit is 100 × 100 cells. It also keeps a URL under the 8 kB that proxies allow. */
    private static final int DEFAULT_SIDE = 100;

    private static final int MOST_SECONDS = 30 * 86_400;
    private static final int MOST_MESSAGE_CHARACTERS = 200;

    private final OsrmConnection connection;
    private final int snapMetres;
    private final AtomicInteger side = new AtomicInteger(DEFAULT_SIDE);

    OsrmClient(OsrmConnection connection, int snapMetres) {
        this.connection = connection;
        this.snapMetres = snapMetres;
    }

    /** Seconds from each of {@code from} to each of {@code to}, asked for in tiles. */
    int[][] table(List<Point> from, List<Point> to) {
        int[][] cells = new int[from.size()][to.size()];
        int square = side.get();
        int height = Math.max(square, 2 * square - to.size());
        int width = Math.max(square, 2 * square - from.size());
        for (int row = 0; row < from.size(); row += height) {
            for (int column = 0; column < to.size(); column += width) {
                int[][] tile = tile(
                        from.subList(row, Math.min(from.size(), row + height)),
                        to.subList(column, Math.min(to.size(), column + width)),
                        square);
                for (int index = 0; index < tile.length; index++) {
                    System.arraycopy(tile[index], 0, cells[row + index], column, tile[index].length);
                }
            }
        }
        return cells;
    }

    /** The way driven; empty if there is none. */
    List<Point> route(Point from, Point to) {
        JsonNode answer = connection.get("route", List.of(from, to), "&overview=full&geometries=geojson");
        if (Set.of("NoRoute", "NoSegment").contains(code(answer))) {
            return List.of();
        }
        JsonNode waypoints = requireOk(answer).path("waypoints");
        List<Point> way = new ArrayList<>();
        if (isNear(waypoints.path(0), from) && isNear(waypoints.path(1), to)) {
            answer.path("routes").path(0).path("geometry").path("coordinates").forEach(pair -> way.add(point(pair)));
        }
        return way;
    }

    private int[][] tile(List<Point> from, List<Point> to, int square) {
        if (side.get() < square) {
            return table(from, to);
        }
        List<Point> points = Stream.concat(from.stream(), to.stream()).toList();
        JsonNode answer = connection.get(
                "table",
                points,
                "&sources=" + indexes(0, from.size()) + "&destinations=" + indexes(from.size(), points.size()));
        if (code(answer).equals("TooBig") && square > 1) {
            side.accumulateAndGet(square / 2, Math::min);
            return table(from, to);
        }
        return switch (code(answer)) {
            case "NoSegment" -> withoutRoadless(from, to);
            case "NoTable" -> noRoutes(from, to);
            default -> cells(requireOk(answer), from, to);
        };
    }

    private int[][] cells(JsonNode answer, List<Point> from, List<Point> to) {
        int[][] cells = noRoutes(from, to);
        boolean[] nearEnds = new boolean[to.size()];
        for (int column = 0; column < to.size(); column++) {
            nearEnds[column] = isNear(answer.path("destinations").path(column), to.get(column));
        }
        for (int row = 0; row < from.size(); row++) {
            boolean nearStart = isNear(answer.path("sources").path(row), from.get(row));
            for (int column = 0; column < to.size(); column++) {
                JsonNode cell = answer.path("durations").path(row).path(column);
                if (!cell.isNumber() && !cell.isNull()) {
                    throw connection.failure("sent a table with durations missing");
                }
                if (nearStart && nearEnds[column] && cell.isNumber() && cell.asDouble() <= MOST_SECONDS) {
                    cells[row][column] = (int) Math.max(0, Math.round(cell.asDouble()));
                }
            }
        }
        return cells;
    }

    /** One point with no road fails a whole request, and only free text says which. So each is asked about. */
    private int[][] withoutRoadless(List<Point> from, List<Point> to) {
        Set<Point> roadless = Stream.concat(from.stream(), to.stream())
                .distinct()
                .filter(point ->
                        code(connection.get("nearest", List.of(point), "")).equals("NoSegment"))
                .collect(Collectors.toSet());
        if (roadless.isEmpty()) {
            throw connection.failure("answered NoSegment to a table whose points all have a road");
        }
        List<Point> starts =
                from.stream().filter(point -> !roadless.contains(point)).toList();
        List<Point> ends =
                to.stream().filter(point -> !roadless.contains(point)).toList();
        int[][] found = table(starts, ends);
        int[] columns = to.stream().mapToInt(ends::indexOf).toArray();
        return from.stream()
                .map(starts::indexOf)
                .map(row -> Arrays.stream(columns)
                        .map(column -> row < 0 || column < 0 ? TravelTimes.NO_ROUTE : found[row][column])
                        .toArray())
                .toArray(int[][]::new);
    }

    /** OSRM snaps from any distance, so a place in the wrong country would otherwise get a plausible time. */
    private boolean isNear(JsonNode waypoint, Point asked) {
        return point(waypoint.path("location")).metresTo(asked) <= snapMetres;
    }

    private Point point(JsonNode lonLat) {
        if (!lonLat.path(0).isNumber() || !lonLat.path(1).isNumber()) {
            throw connection.failure("sent an answer with locations missing");
        }
        return new Point(lonLat.path(1).asDouble(), lonLat.path(0).asDouble());
    }

    private JsonNode requireOk(JsonNode answer) {
        if (!code(answer).equals("Ok")) {
            String said = (code(answer) + " " + answer.path("message").asText("")).strip();
            throw connection.failure(
                    "refused a request: " + said.substring(0, Math.min(said.length(), MOST_MESSAGE_CHARACTERS)));
        }
        return answer;
    }

    private static int[][] noRoutes(List<Point> from, List<Point> to) {
        int[][] cells = new int[from.size()][to.size()];
        for (int[] row : cells) {
            Arrays.fill(row, TravelTimes.NO_ROUTE);
        }
        return cells;
    }

    private static String code(JsonNode answer) {
        return answer.path("code").asText();
    }

    private static String indexes(int from, int to) {
        return IntStream.range(from, to).mapToObj(Integer::toString).collect(Collectors.joining(";"));
    }
}
