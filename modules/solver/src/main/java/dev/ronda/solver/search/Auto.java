package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Itinerary;
import dev.ronda.solver.kernel.Snapshot;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.Graft;
import dev.ronda.solver.operator.GreedyInsertion;
import dev.ronda.solver.operator.Shape;
import dev.ronda.solver.operator.Tuning;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.scenario.Risk;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The default method. With little time for its size, a part gets one long annealing. With more, it gets many short ones:
 * the first from scratch, the later ones from crossings of the best plans and from the best mix of all their routes.
 */
final class Auto extends Search {
    static final String RESTARTS = "restarts";
    static final String CROSSOVER = "crossover";

    static final List<String> OPERATORS = List.of(
            Walk.TIME_STRINGS,
            Walk.SWAP_TAILS,
            Walk.HAND_OVER,
            Walk.BLINKS,
            Walk.GENEROUS,
            Walk.GUIDE,
            RESTARTS,
            CROSSOVER);

    private final GreedyInsertion greedy;
    private final Walk walk;
    private final BestSoFar annealBest;
    private final Snapshot blank;
    /** Whether plans may be cut into routes and joined again: nothing ties one route to another. */
    private final boolean separable;

    private Elite elite = new Elite((int) Math.max(4, Tuning.POP));
    private int children;
    private int founders = 1;
    private int anneal;
    private boolean warm;
    private double hot;
    private double ample;

    Auto(Workshop shop, Risk risk, Set<String> disabled) {
        super(shop, risk, disabled);
        greedy = new GreedyInsertion(shop, judge);
        walk = new Walk(shop, judge, greedy, disabled);
        annealBest = new BestSoFar(schedule);
        blank = schedule.snapshot();

        separable =
                schedule.tours.length > 1 && Arrays.stream(shop.instance.tasks).noneMatch(Task::linked);
    }

    @Override
    void construct(BooleanSupplier stop) {
        warm = schedule.coverage.open.size() < shop.instance.tasks.length / 2;
        offer();
        complete(!warm, 0, stop);
        offer();
    }

    @Override
    void expect(double iterations, int threads) {
        ample = iterations / shop.instance.visitNodes;
        boolean breeds = ample >= Tuning.LEAST && !disabled.contains(RESTARTS);
        founders = breeds ? (int) Math.ceil(Tuning.POP / threads) : 1;
        children = breeds ? (int) Math.min(100_000, Math.max(2, ample * (1 - Tuning.FOUND) / Tuning.LEN)) : 0;
        hot = warm ? Tuning.REHEAT : Tuning.HOT;
    }

    @Override
    void follow(Search leader) {
        super.follow(leader);
        Auto auto = (Auto) leader;
        elite = auto.elite;

        warm = auto.warm;
    }

    @Override
    boolean prefersSplitting() {
        return children == 0
                && separable
                && judge.quota() == 0
                && Shape.of(schedule).usedTours() >= 8;
    }

    @Override
    void quota(int visits) {
        super.quota(visits);
        annealBest.forget();
    }

    @Override
    void run(Budget budget) {
        walk.resume();
        annealBest.offer(walk.rank(), walk.cost());
        double temperature = 0;
        for (int step = 0; budget.next(); step++) {
            if (step % 16 == 0) {
                double position = position(budget.progress());
                if ((int) position > anneal) {
                    anneal = (int) position;
                    nextAnneal(budget);
                }
                temperature = hot * Math.pow((anneal < founders ? Tuning.COLD : Tuning.CHILL) / hot, position - anneal);
            }
            if (walk.propose(temperature)) {
                schedule.commit();
                best.offer(walk.rank(), walk.cost());
                if (children > 0) {
                    annealBest.offer(walk.rank(), walk.cost());
                }
            }
        }
    }

    /** The number of the annealing under way, and as a fraction how far it has cooled. */
    private double position(double progress) {
        double share = children == 0 ? 1 : Tuning.FOUND;
        double position = progress < share || children == 0
                ? progress / share * founders
                : founders + (progress - share) / (1 - share) * children;
        return Math.min(position, Math.nextDown((double) founders + children));
    }

    private void nextAnneal(Budget budget) {
        annealBest.restore();
        elite.add(schedule.snapshot(), annealBest.fitness());
        if (Tuning.D > 0) {
            System.err.printf("%.0f ", annealBest.fitness().cost());
        }
        hot = anneal < founders ? Tuning.HOT : Tuning.REHEAT;
        if (anneal < founders) {
            schedule.restore(blank);
            complete(true, 1, budget::expired);
        } else if (anneal >= founders + 0.95 * (children - 1)) {
            schedule.restore(elite.first());
        } else {
            breed(budget);
        }
        offer();
        walk.resume();
        annealBest.forget();
        annealBest.offer(walk.rank(), walk.cost());
    }

    private void breed(Budget budget) {
        Snapshot mother = elite.tournament(shop.dice);
        if (separable && !disabled.contains(CROSSOVER) && shop.dice.chance(Tuning.CROSS)) {
            schedule.restore(elite.other(mother, shop.dice));
            List<Itinerary> routes = Graft.around(shop, Graft.routesOf(schedule));
            schedule.restore(mother);
            Graft.apply(shop, routes);
        } else {
            schedule.restore(mother);
            walk.jolt();
        }
        complete(false, 1, budget::expired);
    }

    private void complete(boolean generous, double noise, BooleanSupplier stop) {
        greedy.tune(Shape.of(schedule), 0.2 * shop.instance.prices.work() + 1e-9);
        greedy.fill(generous, noise, stop);
        greedy.dropLosses();
        shop.tidyRestocks();
        shop.repair.run();
        schedule.commit();
    }
}
