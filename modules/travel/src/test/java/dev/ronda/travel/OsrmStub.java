package dev.ronda.travel;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ronda.model.Point;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** OSRM's documented protocol on loopback. Its roads end at latitude 11, and beyond longitude 21 is an island. */
final class OsrmStub implements AutoCloseable {
    static final Point NO_SEGMENT = new Point(0, 0);

    final AtomicInteger requests = new AtomicInteger();
    final AtomicInteger cells = new AtomicInteger();
    final AtomicInteger failuresLeft = new AtomicInteger();
    volatile int mostCells = 10_000;
    volatile CountDownLatch gate = new CountDownLatch(0);
    volatile Object fixedAnswer;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    OsrmStub() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Northward is slower, and north and east count differently, so that a swap of any kind shows. */
    static double seconds(Point from, Point to) {
        return Math.round(Math.abs(to.lat() - from.lat()) * (to.lat() > from.lat() ? 3e5 : 2e5)
                        + Math.abs(to.lon() - from.lon()) * 1e5)
                / 10.0;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        requests.incrementAndGet();
        try (exchange) {
            gate.await();
            Object answer = fixedAnswer != null
                    ? fixedAnswer
                    : answer(
                            exchange.getRequestURI().getPath().split("/"),
                            exchange.getRequestURI().getQuery());
            byte[] body = new ObjectMapper().writeValueAsBytes(answer);
            int status = answer instanceof Map<?, ?> map && "Ok".equals(map.get("code")) ? 200 : 400;
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(failuresLeft.getAndDecrement() > 0 ? 503 : status, body.length);
            exchange.getResponseBody().write(body);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Map<String, Object> answer(String[] path, String query) {
        List<Point> points = Arrays.stream(path[4].split(";"))
                .map(pair -> pair.split(","))
                .map(pair -> new Point(Double.parseDouble(pair[1]), Double.parseDouble(pair[0])))
                .toList();
        if (points.contains(NO_SEGMENT)) {
            return Map.of("code", "NoSegment");
        }
        if (path[1].equals("table")) {
            return table(pick(points, query, "sources"), pick(points, query, "destinations"));
        }
        Point last = points.get(points.size() - 1);
        List<List<Double>> line = Stream.of(
                        points.get(0), new Point(last.lat(), points.get(0).lon()), last)
                .map(point -> List.of(point.lon(), point.lat()))
                .toList();
        return Map.of(
                "code",
                "Ok",
                "waypoints",
                waypoints(points),
                "routes",
                List.of(Map.of("geometry", Map.of("coordinates", line))));
    }

    private Map<String, Object> table(List<Point> from, List<Point> to) {
        if (from.size() * to.size() > mostCells) {
            return Map.of("code", "TooBig", "message", "Too many table coordinates");
        }
        cells.addAndGet(from.size() * to.size());
        List<List<Double>> durations = from.stream()
                .map(start -> to.stream()
                        .map(end -> start.lon() > 21 != end.lon() > 21 ? null : seconds(start, end))
                        .toList())
                .toList();
        return Map.of("code", "Ok", "durations", durations, "sources", waypoints(from), "destinations", waypoints(to));
    }

    private static List<Point> pick(List<Point> points, String query, String option) {
        String indexes = query.replaceFirst(".*" + option + "=([^&]*).*", "$1");
        return Arrays.stream(indexes.split(";"))
                .map(index -> points.get(Integer.parseInt(index)))
                .toList();
    }

    private static List<Map<String, List<Double>>> waypoints(List<Point> points) {
        return points.stream()
                .map(point -> Map.of("location", List.of(point.lon(), Math.min(11, point.lat()))))
                .toList();
    }
}
