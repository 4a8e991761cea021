package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.IndexSet;
import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Prices;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.RemoveStrings;
import dev.ronda.solver.operator.Shape;
import dev.ronda.solver.operator.SwapTails;
import dev.ronda.solver.operator.Tuning;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.scenario.Risk;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The default method: remove strings or swap tails, insert greedily, and accept under simulated annealing. */
final class Annealer extends Search {
    static final String TIME_STRINGS = "time-strings";
    static final String SWAP_TAILS = "swap-tails";
    static final String HAND_OVER = "hand-over";
    static final String BLINKS = "blinks";
    static final String GENEROUS = "generous-insertion";
    static final String GUIDE = "detour-guide";
    static final List<String> OPERATORS = List.of(TIME_STRINGS, SWAP_TAILS, HAND_OVER, BLINKS, GENEROUS, GUIDE);

    private static final int RESHAPE_EVERY = 1024;

    private final RemoveStrings strings;
    private final SwapTails tails;
    private final Dice dice;
    private final double tailsShare;
    private final double handOverShare;
    private final double timeShare;
    private final double generousShare;
    /** How far into the cooling the run begins. A warm plan is not melted down unless there is time to recast it. */
    private double head;

    private Shape shape;
    private double guide;
    private long rank;
    private double cost;
    private long iterations;

    Annealer(Workshop shop, Risk risk, Set<String> disabled) {
        super(shop, risk, disabled);
        strings = new RemoveStrings(shop);
        tails = new SwapTails(shop);
        dice = shop.dice;
        shape = Shape.of(schedule);
        boolean several = schedule.tours.length > 1;
        tailsShare = share(SWAP_TAILS, several, Tuning.TAILS / 2);
        handOverShare = share(HAND_OVER, several, Tuning.TAILS / 2);
        timeShare = share(TIME_STRINGS, true, Tuning.SLICE);
        generousShare =
                share(GENEROUS, Arrays.stream(shop.instance.tasks).anyMatch(task -> !task.mandatory), Tuning.GENEROUS);
    }

    @Override
    void construct(BooleanSupplier stop) {
        head = schedule.coverage.open.size() < shop.instance.tasks.length / 2 ? 0.4 : 0;
        offer();
        Prices prices = shop.instance.prices;
        greedy.tune(shape, 1e-3 * Math.max(1e-6, prices.work()));
        greedy.fill(head == 0, stop);
        greedy.dropLosses();
        shop.tidyRestocks();
        shop.repair.run();
        schedule.commit();
        offer();
    }

    @Override
    void run(Budget budget) {
        shop.inserter.blink(disabled.contains(BLINKS) ? 0 : Tuning.BLINK);
        reshape();
        double temperature = 0;
        for (int step = 0; budget.next(); step++) {
            if (++iterations % RESHAPE_EVERY == 0) {
                reshape();
            }
            if (step % 16 == 0) {
                double cooled = head + (1 - head) * budget.progress();
                temperature = shape.unit() * Tuning.HOT * Math.pow(Tuning.COLD / Tuning.HOT, cooled);
            }
            iterate(cost - temperature * Math.log(1 - dice.unit()));
        }
        if (Tuning.D > 0) {
            System.err.printf(
                    "it %d T %.3f cur %.1f best %s %s%n", iterations, temperature, cost, bestFitness(), shape);
        }
    }

    private void iterate(double threshold) {
        shop.disturbed.clear();
        ruin();
        shop.repair.run();
        boolean generous = generousShare > 0 && dice.chance(generousShare);
        boolean shortfall = (int) rank > 0;
        // Losses may yet be dropped and restocks moved, so the ceiling is only a guide to what is hopeless.
        double ceiling = generous || shortfall
                ? Double.MAX_VALUE
                : threshold + (shop.instance.depots.length > 0 ? shape.unit() : 0);
        boolean feasible = greedy.refill(generous, (int) (rank >> 32), ceiling);
        if (feasible && generous) {
            greedy.dropLosses();
        }
        if (feasible && shop.tidyRestocks() && accept(threshold)) {
            return;
        }
        schedule.rollback();
    }

    private boolean accept(double threshold) {
        long newRank = judge.rank();
        double steer = guide * schedule.ledger().travel();
        if (newRank > rank || (newRank == rank && schedule.cost() + steer >= threshold)) {
            return false;
        }
        double newCost = judge.cost();
        if (newRank == rank && newCost + steer >= threshold) {
            return false;
        }
        schedule.commit();
        rank = newRank;
        cost = newCost + steer;
        offer(newRank, newCost);
        return true;
    }

    private void ruin() {
        Node visit = shop.anyVisit();
        double pick = dice.unit();
        if (visit != null
                && pick < tailsShare + handOverShare
                && (pick < tailsShare ? tails.atNeighbour(visit) : tails.handOver(visit))) {
            shop.disturbed.add(visit.task);
            return;
        }
        Task seed = seed(visit);
        shop.disturbed.add(seed.index);
        if (dice.chance(timeShare * (seed.crew() > 1 ? 4 : 1))) {
            strings.during(seed, Tuning.REMOVED, shape);
        } else {
            strings.near(seed, Tuning.REMOVED, shape);
        }
    }

    /** Mostly a served task; sometimes one that is left out, to make room for it. */
    private Task seed(@Nullable Node visit) {
        IndexSet owed = schedule.coverage.owed;
        IndexSet wanting = owed.size() > 0 && dice.chance(0.5) ? owed : schedule.coverage.open;
        if (wanting.size() > 0 && (visit == null || dice.chance(0.2))) {
            return shop.instance.tasks[wanting.get(dice.below(wanting.size()))];
        }
        return visit != null ? schedule.taskOf(visit) : shop.instance.tasks[dice.below(shop.instance.tasks.length)];
    }

    private void reshape() {
        shape = Shape.of(schedule);
        guide = disabled.contains(GUIDE) ? 0 : Tuning.GUIDE * (shop.instance.prices.work() + shape.timeValue());
        greedy.tune(shape, guide);
        rank = judge.rank();
        cost = judge.cost() + guide * schedule.ledger().travel();
    }

    private double share(String operator, boolean applies, double share) {
        return applies && !disabled.contains(operator) ? share : 0;
    }
}
