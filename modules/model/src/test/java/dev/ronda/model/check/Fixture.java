package dev.ronda.model.check;

import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.TravelTimes;
import dev.ronda.model.Warehouse;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Three sites, ten minutes from one another, and two workers on one shift. */
final class Fixture {
    static final TravelTimes TEN_MINUTES = (from, to) -> "island".equals(to.site()) ? TravelTimes.NO_ROUTE : 600;

    private Fixture() {}

    static Instant at(int minutes) {
        return Instant.parse("2027-03-15T08:00:00Z").plusSeconds(60L * minutes);
    }

    static Job.Builder job(String id) {
        return Job.builder(id).site("school").duration(600);
    }

    static Worker.Builder worker(String id) {
        return Worker.builder(id, "base")
                .shifts(List.of(Shift.of(at(0), at(480)).withOvertime(3600)));
    }

    static Problem problem(Job.Builder... jobs) {
        return Problem.builder("centro")
                .sites(List.of(
                        Site.of("base", new Point(1, 1)),
                        Site.of("school", new Point(1, 2))
                                .withTerritory("north")
                                .withAccount("4711"),
                        Site.of("island", new Point(1, 3))))
                .warehouses(List.of(new Warehouse("base", 300)))
                .workers(List.of(
                        worker("a").build(),
                        worker("b").territories(Set.of("south")).build()))
                .jobs(Arrays.stream(jobs).map(Job.Builder::build).toList())
                .build();
    }
}
