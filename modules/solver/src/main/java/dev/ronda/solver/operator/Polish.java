package dev.ronda.solver.operator;

import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Task;
import java.util.function.BooleanSupplier;

/** Adds or removes single visits for as long as the exact value rises, so that nothing worth doing is left undone. */
public final class Polish {
    private Polish() {}

    /** Works on the committed schedule, and commits each gain. */
    public static void run(Workshop shop, Judge judge, BooleanSupplier stop) {
        Schedule schedule = shop.schedule;
        shop.inserter.guide(0);
        shop.inserter.blink(0);
        shop.inserter.among(null);
        Fitness current = judge.fitness();
        for (boolean improved = true; improved; ) {
            Fitness before = current;
            for (Task task : shop.instance.tasks) {
                if (stop.getAsBoolean()) {
                    return;
                }
                if (shop.inserter.insert(task, Double.MAX_VALUE)) {
                    current = judge.keepIfBetter(current, true);
                }
                int visit = task.mandatory ? Node.NONE : schedule.firstVisit(task);
                for (; visit != Node.NONE; visit = schedule.nodes[visit].after) {
                    if (mayLose(shop, schedule.nodes[visit])) {
                        schedule.removeVisit(schedule.nodes[visit]);
                        current = judge.keepIfBetter(current, schedule.settle() && shop.tidyRestocks());
                    }
                }
                schedule.rollback();
            }
            improved = current.beats(before);
        }
    }

    /** Trying every removal would cost more than the search of a small part, so clear winners are passed over. */
    private static boolean mayLose(Workshop shop, Node node) {
        Task task = shop.schedule.taskOf(node);
        return shop.instance.visitNodes < 50
                || shop.lastGain(node) < 2 * task.crew() * shop.saving(node)
                || shop.schedule.tours[node.tour].visits == 1
                || task.standby();
    }
}
