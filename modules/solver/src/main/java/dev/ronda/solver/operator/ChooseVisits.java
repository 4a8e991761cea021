package dev.ronda.solver.operator;

import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Task;

/** Neighbourhoods that change which visits are made. Each takes every improvement, and says whether it found one. */
public final class ChooseVisits {
    private static final int NEAREST = 12;

    private final Descent descent;
    private final Workshop shop;
    private final Schedule schedule;

    public ChooseVisits(Descent descent) {
        this.descent = descent;
        shop = descent.shop;
        schedule = descent.schedule;
    }

    /** Drops optional visits that cost more than they bring. */
    public boolean remove() {
        boolean improved = false;
        for (Node node : shop.visits()) {
            if (node.routed()
                    && !schedule.taskOf(node).mandatory
                    && shop.lastGain(node)
                            <= shop.saving(node) * schedule.taskOf(node).crew()) {
                schedule.removeVisit(node);
                improved |= descent.keep(schedule.settle() && shop.tidyRestocks());
            }
        }
        return improved;
    }

    /** Adds visits that are left out. */
    public boolean insert() {
        boolean improved = false;
        for (Task task : shop.instance.tasks) {
            improved |= shop.inserter.insert(task, Double.MAX_VALUE) && descent.keep(true);
        }
        return improved;
    }

    /** Lets a visit that is left out take the place of an optional one nearby. */
    public boolean replace() {
        boolean improved = false;
        for (Task task : shop.instance.tasks) {
            int[] nearest =
                    shop.inserter.wanted(task) && !descent.expired() ? shop.neighbours.of(task.index) : new int[0];
            for (int index = 1; index < Math.min(NEAREST, nearest.length) && shop.inserter.wanted(task); index++) {
                Node node = shop.anyVisitOf(nearest[index]);
                if (node != null
                        && !schedule.taskOf(node).mandatory
                        && (task.mandatory || shop.gain(task) >= shop.lastGain(node) - shop.saving(node))) {
                    schedule.removeVisit(node);
                    improved |= descent.keep(
                            schedule.settle() && shop.inserter.insert(task, Double.MAX_VALUE) && shop.tidyRestocks());
                }
            }
        }
        return improved;
    }

    /** Takes out each crew visit and places it anew over all combinations of gaps: approach A of Parragh and Doerner. */
    public boolean regroupCrews() {
        boolean improved = false;
        for (Node node : shop.visits()) {
            if (node.routed() && schedule.taskOf(node).crew() > 1 && !descent.expired()) {
                schedule.removeVisit(node);
                improved |= descent.keep(schedule.settle()
                        && shop.inserter.insert(schedule.taskOf(node), Double.MAX_VALUE)
                        && shop.tidyRestocks());
            }
        }
        return improved;
    }
}
