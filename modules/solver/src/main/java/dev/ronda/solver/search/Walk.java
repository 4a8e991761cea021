package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.IndexSet;
import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.GreedyInsertion;
import dev.ronda.solver.operator.Judge;
import dev.ronda.solver.operator.RemoveStrings;
import dev.ronda.solver.operator.Shape;
import dev.ronda.solver.operator.SwapTails;
import dev.ronda.solver.operator.Tuning;
import dev.ronda.solver.operator.Workshop;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One chain of simulated annealing: remove strings or swap tails, insert greedily, and keep the result or undo it. */
final class Walk {
    static final String TIME_STRINGS = "time-strings";
    static final String SWAP_TAILS = "swap-tails";
    static final String HAND_OVER = "hand-over";
    static final String BLINKS = "blinks";
    static final String GENEROUS = "generous-insertion";
    static final String GUIDE = "detour-guide";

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
    private final double timeShare;
    private final double generousShare;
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
        tailsShare = several && !disabled.contains(SWAP_TAILS) ? Tuning.TAILS / 2 : 0;
        handOverShare = several && !disabled.contains(HAND_OVER) ? Tuning.TAILS / 2 : 0;
        timeShare = disabled.contains(TIME_STRINGS) ? 0 : Tuning.SLICE;
        generousShare = disabled.contains(GENEROUS)
                        || Arrays.stream(shop.instance.tasks).allMatch(task -> task.mandatory)
                ? 0
                : Tuning.GENEROUS;
        blink = disabled.contains(BLINKS) ? 0 : Tuning.BLINK;
        guided = !disabled.contains(GUIDE);
    }

    /** Goes on from the schedule as it now stands. */
    void resume() {
        shop.inserter.blink(blink);
        shape = Shape.of(schedule);
        double timeValue = guided ? shop.instance.prices.work() + shape.timeValue() : 0;
        steering = Tuning.STEER * timeValue;
        greedy.tune(shape, Tuning.GUIDE * timeValue);
        rank = judge.rank();
        cost = judge.cost();
        steeredCost = cost + steering * schedule.ledger().travel();
    }

    /** Tries one change at a temperature given in the plan's own units, and returns whether it is waiting to be kept. */
    boolean propose(double temperature) {
        Tuning.ITS++;
        if (++steps % RESHAPE_EVERY == 0) {
            resume();
        }
        double threshold = steeredCost - temperature * shape.unit() * Math.log(1 - dice.unit());
        shop.disturbed.clear();
        ruin();
        shop.repair.run();
        if (schedule.tours.length > 1 && dice.chance(Tuning.OPEN)) {
            greedy.openTour();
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
        int pick = schedule.tours.length == 1 ? 3 : dice.below(4);
        if (visit != null && pick == 0) {
            strings.wholeTour(schedule.tours[visit.tour]);
        } else if (visit != null && (pick == 3 || !tails.handOver(visit))) {
            strings.near(seed(visit), 3 * Tuning.REMOVED, shape);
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
        if (visit != null && schedule.tours[visit.tour].visits <= 2 * Tuning.REMOVED && dice.chance(Tuning.WHOLE)) {
            strings.wholeTour(schedule.tours[visit.tour]);
            strings.near(schedule.taskOf(visit), Tuning.REMOVED / 2, shape);
            return;
        }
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
}
