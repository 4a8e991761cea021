package dev.ronda.dispatch;

import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.Travel;
import dev.ronda.model.Window;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A straight road with a site at each kilometre. Driving one kilometre takes 100 seconds. */
final class Town {
    static final String ID = "town";
    /** A Monday. */
    static final Instant EIGHT = Instant.parse("2027-03-01T08:00:00Z");

    private static final double DEGREES_PER_KM = 1000 / (6_371_008.8 * Math.PI / 180);

    private Town() {}

    static Point km(double km) {
        return new Point(40 + km * DEGREES_PER_KM, -8);
    }

    static Instant at(long secondsAfterEight) {
        return EIGHT.plusSeconds(secondsAfterEight);
    }

    static Shift day() {
        return Shift.of(EIGHT, at(8 * 3600));
    }

    static Worker.Builder car(String id, int km) {
        return Worker.builder(id, "km-" + km).shifts(List.of(day()));
    }

    static Job.Builder job(String id, int km) {
        return Job.builder(id).site("km-" + km).duration(600);
    }

    static List<Window> between(long from, long to) {
        return List.of(new Window(at(from), at(to)));
    }

    static Problem.Builder of(Worker.Builder... workers) {
        return Problem.builder(ID)
                .timeZone(ZoneId.of("UTC"))
                .travel(new Travel.Speed(36))
                .sites(IntStream.rangeClosed(0, 20)
                        .mapToObj(km -> Site.of("km-" + km, km(km)))
                        .toList())
                .workers(Arrays.stream(workers).map(Worker.Builder::build).toList());
    }

    static List<Job> jobs(Job.Builder... jobs) {
        return Arrays.stream(jobs).map(Job.Builder::build).toList();
    }
}
