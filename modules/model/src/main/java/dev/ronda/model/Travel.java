package dev.ronda.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a problem says its travel times. */
public sealed interface Travel {
    Travel DEFAULT = new Speed(30);

    /** Great-circle distance at a constant speed. */
    record Speed(double kmh) implements Travel {}

    /** Seconds between sites in their order, with {@link TravelTimes#NO_ROUTE} where there is no route. */
    final class Matrix implements Travel {
        private final int[][] rows;

        public Matrix(int[][] rows) {
            this.rows = Arrays.stream(rows).map(int[]::clone).toArray(int[][]::new);
        }

        public int size() {
            return rows.length;
        }

        public int rowLength(int row) {
            return rows[row].length;
        }

        public int seconds(int from, int to) {
            return rows[from][to];
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Matrix matrix && Arrays.deepEquals(rows, matrix.rows);
        }

        @Override
        public int hashCode() {
            return Arrays.deepHashCode(rows);
        }
    }
}
