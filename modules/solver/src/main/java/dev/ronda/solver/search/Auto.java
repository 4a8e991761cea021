package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Itinerary;
import dev.ronda.solver.kernel.Snapshot;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.Graft;
import dev.ronda.solver.operator.GreedyInsertion;
import dev.ronda.solver.operator.Shape;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.scenario.Risk;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The default method. With little time for its size, a part gets one long annealing. With more, it gets many short ones:
 * the first from scratch, the later ones from crossings of the best plans or from a jolt to one of them.
 */
final class Auto extends Search {
    static final String RESTARTS = "restarts";
    static final String CROSSOVER = "crossover";

    static final List<String> OPERATORS = List.of(
            Walk.TIME_STRINGS,
            Walk.SWAP_TAILS,
            Walk.HAND_OVER,
            Walk.OPEN_TOUR,
            Walk.BLINKS,
            Walk.GENEROUS,
            Walk.GUIDE,
            RESTARTS,
            CROSSOVER);

    // Temperatures, in units of the plan's typical small change.
    private static final double HOT = 2;
    private static final double WARM = 0.45;
    private static final double COLD = 0.08;

    // Iterations for each visit: from which a warm plan may be melted down, from which plans are bred, and for one
    // child.
    private static final double RECASTING_ITERATIONS = 100;
    private static final double BREEDING_ITERATIONS = 1700;
    private static final double CHILD_ITERATIONS = 35;

    private static final int LARGE = 300;
    private static final int FOUNDERS = 4;
    private static final int ELITE = 6;
    private static final double FOUNDING_SHARE = 0.4;
    private static final double CROSSOVER_SHARE = 0.6;
    /** The last children all start from the best plan. */
    private static final double FINAL_SHARE = 0.05;

    private final GreedyInsertion greedy;
    private final Walk walk;
    private final BestSoFar annealBest;
    private final Snapshot blank;
    /** Whether plans may be cut into routes and joined again: nothing ties one route to another. */
    private final boolean separable;

    private Elite elite = new Elite(ELITE);
    private int children;
    private int founders = 1;
    private int anneal;
    private boolean warm;
    private double hot;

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
        double perVisit = iterations / shop.instance.visitNodes;
        // Threads pool their iterations, but a large part is better split among them.
        boolean breeds = perVisit * (shop.instance.visitNodes < LARGE ? threads : 1) >= BREEDING_ITERATIONS
                && !disabled.contains(RESTARTS);
        founders = breeds ? (int) Math.ceil((double) FOUNDERS / threads) : 1;
        children =
                breeds ? (int) Math.min(100_000, Math.max(2, perVisit * (1 - FOUNDING_SHARE) / CHILD_ITERATIONS)) : 0;
        hot = warm && perVisit < RECASTING_ITERATIONS ? WARM : HOT;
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
                temperature = hot * Math.pow(COLD / hot, position - anneal);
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
        double share = children == 0 ? 1 : FOUNDING_SHARE;
        double position = progress < share || children == 0
                ? progress / share * founders
                : founders + (progress - share) / (1 - share) * children;
        return Math.min(position, Math.nextDown((double) founders + children));
    }

    private void nextAnneal(Budget budget) {
        annealBest.restore();
        elite.add(schedule.snapshot(), annealBest.fitness());

        hot = anneal < founders ? HOT : WARM;
        if (anneal < founders) {
            schedule.restore(blank);
            complete(true, 1, budget::expired);
        } else if (anneal >= founders + (1 - FINAL_SHARE) * (children - 1)) {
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
        if (separable && !disabled.contains(CROSSOVER) && shop.dice.chance(CROSSOVER_SHARE)) {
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
