package dev.ronda.simulator;

import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Worker;
import dev.ronda.solver.territory.Territories;
import dev.ronda.travel.TravelProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A region with one worker fewer, as it is, and with one more. */
public final class Staffing {
    /** The name of the variant that the others are set against. */
    public static final String BASE = "present staff";

    private Staffing() {}

    /**
     * The variants by name. The worker who is taken away or doubled is the last one listed. Territories are drawn again
     * for each number of workers, so the present number is also shown redrawn, to tell the two effects apart.
     */
    public static Map<String, Problem> variants(Problem problem, TravelProvider roads) {
        List<Worker> workers = problem.workers();
        Worker last = workers.get(workers.size() - 1);
        boolean territories =
                workers.stream().anyMatch(worker -> !worker.territories().isEmpty());
        Function<List<Worker>, Problem> staffed = staff -> {
            Problem changed = problem.toBuilder().workers(staff).build();
            return territories ? Territories.redraw(changed, roads.timesFor(changed)) : changed;
        };
        Map<String, Problem> variants = new LinkedHashMap<>();
        List<Worker> fewer = workers.subList(0, workers.size() - 1);
        if (fewer.stream().anyMatch(worker -> !worker.shifts().isEmpty())) {
            variants.put("without " + last.id(), staffed.apply(fewer));
        }
        variants.put(BASE, problem);
        if (territories) {
            variants.put("present, redrawn", staffed.apply(workers));
        }
        variants.put(
                "a second " + last.id(),
                staffed.apply(Stream.concat(workers.stream(), Stream.of(twin(last, problem)))
                        .toList()));
        return variants;
    }

    private static Worker twin(Worker worker, Problem problem) {
        Region region = new Region(problem);
        String id = "extra";
        while (region.hasWorker(id)) {
            id += "+";
        }
        return worker.toBuilder().id(id).device(null).build();
    }
}
