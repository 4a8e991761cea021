package dev.ronda.solver.territory;

import dev.ronda.model.Problem;
import dev.ronda.model.TravelTimes;
import java.util.Set;

/** Draws a region's territories. */
public final class Territories {
    private Territories() {}

    /** One territory a worker, named after the worker, by clustering alone. It repeats exactly. */
    public static Problem redraw(Problem problem, TravelTimes travel) {
        if (problem.workers().isEmpty()) {
            return problem;
        }
        Customers customers = new Customers(oneEach(problem), travel);
        return customers.finished(Clustering.K_MEANS.divide(customers, 1));
    }

    private static Problem oneEach(Problem problem) {
        return problem.toBuilder()
                .workers(problem.workers().stream()
                        .map(worker -> worker.toBuilder()
                                .territories(Set.of(worker.id()))
                                .build())
                        .toList())
                .build();
    }
}
