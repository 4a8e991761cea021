package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Snapshot;
import dev.ronda.solver.operator.Fitness;
import dev.ronda.solver.operator.GreedyInsertion;
import dev.ronda.solver.operator.Judge;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.scenario.Risk;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A method at work on one part. It runs in turns, and between turns its schedule is committed and feasible. */
abstract class Search {
    final Workshop shop;
    final Schedule schedule;
    final Judge judge;
    final GreedyInsertion greedy;
    final Set<String> disabled;

    private final Snapshot best;
    private Fitness bestFitness = new Fitness(Long.MAX_VALUE, 0);

    Search(Workshop shop, Risk risk, Set<String> disabled) {
        this.shop = shop;
        this.disabled = disabled;
        schedule = shop.schedule;
        judge = new Judge(schedule, risk);
        greedy = new GreedyInsertion(shop);
        best = schedule.snapshot();
    }

    /** Completes the schedule, which is empty or warm, to a first plan. */
    abstract void construct(BooleanSupplier stop);

    abstract void run(Budget budget);

    /** Remembers the committed schedule if it is the best so far, and returns whether it is. */
    final boolean offer(long rank, double cost) {
        if (!Fitness.beats(rank, cost, bestFitness)) {
            return false;
        }
        bestFitness = new Fitness(rank, cost);
        schedule.saveTo(best);
        return true;
    }

    final boolean offer() {
        return offer(judge.rank(), judge.cost());
    }

    /** The operators, named in the same order, that the options leave in. */
    final <T> List<T> enabled(List<String> names, List<T> operators) {
        return IntStream.range(0, names.size())
                .filter(index -> !disabled.contains(names.get(index)))
                .mapToObj(operators::get)
                .toList();
    }

    final Fitness bestFitness() {
        return bestFitness;
    }

    final void restoreBest() {
        schedule.restore(best);
    }

    /** Takes a new share of the service-level floor. Earlier plans were ranked by another, so the present one is the best. */
    void quota(int visits) {
        judge.quota(visits);
        greedy.quota(visits);
        bestFitness = new Fitness(Long.MAX_VALUE, 0);
        offer();
    }
}
