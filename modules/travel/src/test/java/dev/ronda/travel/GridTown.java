package dev.ronda.travel;

import dev.ronda.model.Point;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** A generated road file: a grid of bent streets, some one-way and some fast, and an island with a grid of its own. */
final class GridTown {
    static final int SIDE = 14;
    static final double BLOCK = 0.002;
    static final Point CORNER = new Point(-30, -51);
    static final Point ISLAND = new Point(-30, -50.9);

    private final StringBuilder nodes = new StringBuilder();
    private final StringBuilder ways = new StringBuilder();
    private final Random random = new Random(7);
    private int lastId;

    private GridTown() {}

    static Path write(Path file) throws IOException {
        GridTown town = new GridTown();
        town.grid(CORNER);
        town.grid(ISLAND);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(("<?xml version='1.0'?><osm version='0.6'>" + town.nodes + town.ways + "</osm>")
                    .getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    static Point somewhere(Random random) {
        return new Point(
                CORNER.lat() + random.nextDouble() * BLOCK * (SIDE - 1),
                CORNER.lon() + random.nextDouble() * BLOCK * (SIDE - 1));
    }

    private void grid(Point corner) {
        int first = lastId + 1;
        for (int index = 0; index < SIDE * SIDE; index++) {
            node(corner, index / SIDE, index % SIDE);
        }
        for (int line = 0; line < 2 * SIDE; line++) {
            boolean eastward = line < SIDE;
            int across = line % SIDE;
            ways.append("<way id='").append(first + line).append("'>");
            for (int step = 0; step < SIDE; step++) {
                ways.append(
                        "<nd ref='%d'/>".formatted(first + (eastward ? across * SIDE + step : step * SIDE + across)));
                for (int third = 1; third < 3 && step < SIDE - 1; third++) {
                    double bend = across + random.nextDouble() * 0.15;
                    double along = step + third / 3.0;
                    ways.append("<nd ref='%d'/>"
                            .formatted(eastward ? node(corner, bend, along) : node(corner, along, bend)));
                }
            }
            ways.append("<tag k='highway' v='%s'/><tag k='oneway' v='%s'/><tag k='name' v='Street %d'/></way>"
                    .formatted(
                            across % 5 == 0 ? "primary" : "residential",
                            across % 4 == 2 ? "yes" : across % 4 == 3 ? "-1" : "no",
                            line));
        }
    }

    private int node(Point corner, double north, double east) {
        nodes.append(String.format(
                Locale.ROOT,
                "<node id='%d' lat='%.7f' lon='%.7f'/>",
                ++lastId,
                corner.lat() + north * BLOCK,
                corner.lon() + east * BLOCK));
        return lastId;
    }
}
