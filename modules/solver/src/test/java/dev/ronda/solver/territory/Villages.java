package dev.ronda.solver.territory;

import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Three villages around a base, with a car for each. */
final class Villages {
    private static final Instant DUSK = Instant.parse("2027-03-01T22:00:00Z");

    private Villages() {}

    /** Site {@code v1-4} is in village 1. The territories given cut across the villages. */
    static Problem of(int... sizes) {
        Random random = new Random(3);
        List<Site> sites = new ArrayList<>(List.of(Site.of("base", new Point(0, 0))));
        List<Job> jobs = new ArrayList<>();
        List<Worker> workers = new ArrayList<>();
        for (int village = 0; village < sizes.length; village++) {
            double angle = 2 * Math.PI * village / sizes.length;
            for (int house = 0; house < sizes[village]; house++) {
                String id = "v" + village + "-" + house;
                Point point = new Point(
                        0.05 * Math.sin(angle) + 0.01 * random.nextDouble(),
                        0.05 * Math.cos(angle) + 0.01 * random.nextDouble());
                sites.add(Site.of(id, point).withTerritory("t" + house % sizes.length));
                jobs.add(Job.builder("check-" + id).site(id).duration(300).build());
            }
            workers.add(Worker.builder("car-" + village, "base")
                    .territories(Set.of("t" + village))
                    .shifts(List.of(Shift.of(DUSK, DUSK.plusSeconds(4 * 3600))))
                    .build());
        }
        return Problem.builder("villages")
                .sites(sites)
                .jobs(jobs)
                .workers(workers)
                .build();
    }

    /** The villages in each territory. */
    static Collection<Set<String>> byTerritory(Problem problem) {
        return problem.sites().stream()
                .filter(site -> site.id().startsWith("v"))
                .collect(Collectors.groupingBy(
                        Site::territory, Collectors.mapping(site -> site.id().substring(0, 2), Collectors.toSet())))
                .values();
    }
}
