package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.IndexSet;
import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.GreedyInsertion;
import dev.ronda.solver.operator.InsertPair;
import dev.ronda.solver.operator.Judge;
import dev.ronda.solver.operator.RemoveStrings;
import dev.ronda.solver.operator.Shape;
import dev.ronda.solver.operator.SwapTails;
import dev.ronda.solver.operator.Workshop;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One chain of simulated annealing: remove strings or swap tails, insert greedily, and keep the result or undo it. */
final class Walk {
    static final String TIME_STRINGS = "time-strings";
    static final String SWAP_TAILS = "swap-tails";
    static final String HAND_OVER = "hand-over";
    static final String OPEN_TOUR = "open-tour";
    static final String BLINKS = "blinks";
    static final String GENEROUS = "generous-insertion";
    static final String GUIDE = "detour-guide";

    /** The mean number of stops that a step removes. */
    private static final double REMOVED = 11;

    // The share of steps that use each operator; the rest remove strings near a task.
    private static final double TAILS_SHARE = 0.11;
    private static final double TIME_SHARE = 0.04;
    private static final double OPEN_SHARE = 0.1;
    private static final double PAIR_SHARE = 0.05;
    private static final double GENEROUS_SHARE = 0.05;
    private static final double UNSERVED_SEED_SHARE = 0.2;
    private static final double BLINK_CHANCE = 0.02;

    // Prices on a second of driving, as shares of what a second is worth: when choosing a gap, and when accepting a
    // plan.
    private static final double GUIDING = 0.4;
    private static final double STEERING = 0.03;

    private static final int RESHAPE_EVERY = 1024;

    private final Workshop shop;
    private final Schedule schedule;
    private final Judge judge;
    private final Dice dice;
    private final GreedyInsertion greedy;
    private final RemoveStrings strings;
    private final SwapTails tails;
    private final double tailsShare;
    private final double handOverShare;
    private final double openShare;
    private final double timeShare;
    private final double generousShare;
    private final double pairShare;
    private final double blink;
    private final boolean guided;
    private Shape shape;
    /** A price on driving that only the walk sees. Of two plans of equal value, the shorter has room for more. */
    private double steering;

    private long rank;
    private double cost;
    private double steeredCost;
    private long steps;

    Walk(Workshop shop, Judge judge, GreedyInsertion greedy, Set<String> disabled) {
        this.shop = shop;
        this.judge = judge;
        this.greedy = greedy;
        schedule = shop.schedule;
        dice = shop.dice;
        strings = new RemoveStrings(shop);
        tails = new SwapTails(shop);
        shape = Shape.of(schedule);
        boolean several = schedule.tours.length > 1;
        tailsShare = several && !disabled.contains(SWAP_TAILS) ? TAILS_SHARE : 0;
        handOverShare = several && !disabled.contains(HAND_OVER) ? TAILS_SHARE : 0;
        openShare = several && !disabled.contains(OPEN_TOUR) ? OPEN_SHARE : 0;
        timeShare = disabled.contains(TIME_STRINGS) ? 0 : TIME_SHARE;
        generousShare = disabled.contains(GENEROUS)
                        || Arrays.stream(shop.instance.tasks).allMatch(task -> task.mandatory)
                ? 0
                : GENEROUS_SHARE;
        pairShare = InsertPair.needed(shop.instance) ? PAIR_SHARE : 0;
        blink = disabled.contains(BLINKS) ? 0 : BLINK_CHANCE;
        guided = !disabled.contains(GUIDE);
    }

    /** Goes on from the schedule as it now stands. */
    void resume() {
        shop.inserter.blink(blink);
        shape = Shape.of(schedule);
        double timeValue = guided ? shop.instance.prices.work() + shape.timeValue() : 0;
        steering = STEERING * timeValue;
        greedy.tune(shape, GUIDING * timeValue);
        rank = judge.rank();
        cost = judge.cost();
        steeredCost = cost + steering * schedule.ledger().travel();
    }

    /** Tries one change at a temperature given in the plan's own units, and returns whether it is waiting to be kept. */
    boolean propose(double temperature) {

        if (++steps % RESHAPE_EVERY == 0) {
            resume();
        }
        double threshold = steeredCost - temperature * shape.unit() * Math.log(1 - dice.unit());
        shop.disturbed.clear();
        ruin();
        shop.repair.run();

        if (openShare > 0 && dice.chance(openShare)) {
            greedy.openTour();
        }
        if (pairShare > 0 && dice.chance(pairShare)) {
            InsertPair.anywhere(shop);
        }
        if (recreate(threshold) && acceptable(threshold)) {
            return true;
        }
        schedule.rollback();
        return false;
    }

    /** Makes a change too large for one step to mend, leaving what it frees unserved. */
    void jolt() {
        shop.disturbed.clear();
        Node visit = shop.anyVisit();
        if (visit == null) {
            return;
        }
        boolean several = schedule.tours.length > 1;
        if (several && dice.chance(0.25)) {
            strings.wholeTour(schedule.tours[visit.tour]);
        } else if (!several || dice.chance(0.33) || !tails.handOver(visit)) {
            strings.near(seed(visit), 3 * REMOVED, shape);
        }
        shop.repair.run();
        if (shop.disturbed.size() > 0 && dice.chance(0.5)) {
            greedy.openTour();
        }
    }

    long rank() {
        return rank;
    }

    double cost() {
        return cost;
    }

    private boolean recreate(double threshold) {
        boolean generous = generousShare > 0 && dice.chance(generousShare);
        boolean shortOfQuota = schedule.coverage.counted() < judge.quota() && (int) rank > 0;
        // A restock may yet move to a cheaper place, so with warehouses the ceiling leaves some room.
        double ceiling = threshold
                - steering * schedule.ledger().travel()
                + (shop.instance.depots.length > 0 ? shape.unit() : 0);
        if (!greedy.refill(generous, (int) (rank >> 32), generous || shortOfQuota ? Double.MAX_VALUE : ceiling)) {
            return false;
        }
        if (generous) {
            greedy.dropLosses();
        }
        return shop.tidyRestocks();
    }

    /** The expected cost of alarms is dear to work out, so it is asked for only if the rest passes. */
    private boolean acceptable(double threshold) {
        long newRank = judge.rank();
        double steer = steering * schedule.ledger().travel();
        if (newRank > rank || (newRank == rank && schedule.cost() + steer >= threshold)) {
            return false;
        }
        double newCost = judge.cost();
        if (newRank == rank && newCost + steer >= threshold) {
            return false;
        }
        rank = newRank;
        cost = newCost;
        steeredCost = newCost + steer;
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

        if (dice.chance(timeShare * (seed.crew() > 1 ? 10 : 1))) {
            strings.during(seed, REMOVED, shape);
        } else {
            strings.near(seed, REMOVED, shape);
        }
    }

    /** Mostly a served task; sometimes one that is left out, to make room for it. */
    private Task seed(@Nullable Node visit) {
        IndexSet owed = schedule.coverage.owed;
        IndexSet wanting = owed.size() > 0 && dice.chance(0.5) ? owed : schedule.coverage.open;
        if (wanting.size() > 0 && (visit == null || dice.chance(UNSERVED_SEED_SHARE))) {
            return shop.instance.tasks[wanting.get(dice.below(wanting.size()))];
        }
        return visit != null ? schedule.taskOf(visit) : shop.instance.tasks[dice.below(shop.instance.tasks.length)];
    }
}
