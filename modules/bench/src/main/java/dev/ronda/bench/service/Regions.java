package dev.ronda.bench.service;

import dev.ronda.formats.Formats;
import dev.ronda.model.Problem;
import dev.ronda.simulator.generator.PatrolRegion;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Regions moved in time, since a real dispatcher reads the real clock. */
final class Regions {
    private static final Pattern INSTANT =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(Z|[+-]\\d\\d:\\d\\d)");

    private Regions() {}

    /** The problem with its first shift starting at {@code start}. */
    static Problem startingAt(Problem problem, Instant start) {
        return Formats.parseProblem(moved(Formats.write(problem), Duration.between(problem.start(), start)));
    }

    /** The JSON with every instant in it later by the whole seconds of {@code time}. */
    static String moved(String json, Duration time) {
        return INSTANT.matcher(json)
                .replaceAll(found -> OffsetDateTime.parse(found.group())
                        .plusSeconds(time.toSeconds())
                        .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
    }

    /** Patrol regions of one night, which has just begun. */
    static List<Problem> generated(int count, int cars) {
        return IntStream.range(0, count)
                .mapToObj(number ->
                        startingAt(PatrolRegion.of(cars, number).withNights(1).problem(), Instant.now()).toBuilder()
                                .id("region-" + number)
                                .build())
                .toList();
    }
}
