package dev.ronda.solver.search;

import dev.ronda.solver.SearchOptions;
import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.operator.Polish;
import dev.ronda.solver.operator.Tuning;
import dev.ronda.solver.part.Part;
import dev.ronda.solver.part.WarmStart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Shares the time and the threads among the parts. They take turns in rounds, so that all of them have improved whenever
 * the search is stopped, and none is searched only while the JVM is still cold.
 */
public final class Coordinator {
    private static final int ROUNDS = 4;
    /** Kept back from a timed search for polishing and writing the plan. */
    private static final double FINISHING_SHARE = 0.015;

    private final List<Part> parts;
    private final SearchOptions options;
    private final long deadline;
    private final boolean timed;
    private final List<Search> searches = new ArrayList<>();

    /** A part's final schedule, committed, and what forecast alarms are expected to cost it. */
    public record Result(Part part, Schedule schedule, double expectedLoss) {}

    private Coordinator(List<Part> parts, SearchOptions options, long began) {
        this.parts = parts;
        this.options = options;
        timed = options.time().isPresent();
        deadline = began + (long) (options.time().map(Duration::toNanos).orElse(0L) * (1 - FINISHING_SHARE));
    }

    /** Searches until the time since {@code beganNanos}, or the iterations, are spent. */
    public static List<Result> search(List<Part> parts, long visitsNeeded, SearchOptions options, long beganNanos) {
        try (Threads threads = new Threads(options.threads())) {
            return new Coordinator(parts, options, beganNanos).run(threads, visitsNeeded);
        }
    }

    private List<Result> run(Threads threads, long visitsNeeded) {
        Dice dice = new Dice(options.seed());
        parts.forEach(part -> searches.add(Methods.create(part, dice.fork(), options)));
        threads.forEach(parts.size(), index -> {
            WarmStart.load(parts.get(index), searches.get(index).schedule);
            searches.get(index).construct(options.stop());
        });
        List<Search> active = searches.stream()
                .filter(search -> weight(search) > 0)
                .sorted(Comparator.comparingLong(search -> -weight(search)))
                .toList();
        ServiceFloor floor = new ServiceFloor(active, visitsNeeded);
        floor.deal();
        for (int round = 0; round < ROUNDS && !options.stop().getAsBoolean(); round++) {
            round(threads, active, round);
            if (active.size() > 1 && floor.binds()) {
                floor.deal();
            }
        }
        Result[] results = new Result[parts.size()];
        threads.forEach(parts.size(), index -> {
            Search search = searches.get(index);
            search.restoreBest();
            Polish.run(search.shop, search.judge, options.stop());
            results[index] = new Result(parts.get(index), search.schedule, search.judge.expectedLoss());
        });
        return List.of(results);
    }

    private void round(Threads threads, List<Search> active, int round) {
        double from = (double) round / ROUNDS;
        double to = (round + 1.0) / ROUNDS;
        long[] weightFrom = new long[active.size() + 1];
        for (int index = active.size() - 1; index >= 0; index--) {
            weightFrom[index] = weightFrom[index + 1] + weight(active.get(index));
        }
        long now = Tuning.now();
        long roundEnd = now + (deadline - now) / (ROUNDS - round);
        threads.forEach(active.size(), index -> {
            Search search = active.get(index);
            if (timed) {
                double share = Math.min(1, (double) threads.count() * weight(search) / weightFrom[index]);
                search.run(Budget.ofNanos((long) (share * (roundEnd - Tuning.now())), from, to, options.stop()));
            } else {
                double own = (double) options.iterations() * weight(search) / weightFrom[0];
                search.run(Budget.ofIterations(
                        (long) Math.ceil(own * to) - (long) Math.ceil(own * from), from, to, options.stop()));
            }
        });
    }

    private static long weight(Search search) {
        return search.shop.instance.visitNodes;
    }
}
