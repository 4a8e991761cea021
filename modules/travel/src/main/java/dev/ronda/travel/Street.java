package dev.ronda.travel;

import dev.ronda.model.Point;
import java.util.List;

/** A line on a map. */
public record Street(Rank rank, List<Point> points) {
    public Street {
        points = List.copyOf(points);
    }

    /** How large a street is, largest first. */
    public enum Rank {
        /** Motorways, trunk and primary roads. */
        MAJOR,
        /** Secondary and tertiary roads. */
        MEDIUM,
        MINOR
    }
}
