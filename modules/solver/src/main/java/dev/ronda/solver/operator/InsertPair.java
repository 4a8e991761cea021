package dev.ronda.solver.operator;

import dev.ronda.solver.kernel.IndexSet;
import dev.ronda.solver.kernel.Instance;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Seconds;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.kernel.Tour;
import java.util.Arrays;

/** Inserts two tasks side by side. Where roads are missing, each may be reachable only by way of the other. */
public final class InsertPair {
    private InsertPair() {}

    /** Whether any two places of an instance have no road between them. */
    public static boolean needed(Instance instance) {
        return Arrays.stream(instance.from)
                .anyMatch(row -> Arrays.stream(row).anyMatch(seconds -> seconds == Seconds.NEVER));
    }

    /** Puts two unserved tasks into a random gap that has roads for them, then repairs. The schedule must be settled. */
    public static void anywhere(Workshop shop) {
        Schedule schedule = shop.schedule;
        IndexSet open = schedule.coverage.open;
        if (open.size() < 2) {
            return;
        }
        Task first = shop.instance.tasks[open.get(shop.dice.below(open.size()))];
        Task second = shop.instance.tasks[open.get(shop.dice.below(open.size()))];
        Tour tour = schedule.tours[first.tours[0][shop.dice.below(first.tours[0].length)]];
        int gap = shop.dice.below(tour.size - 1);
        int[][] from = shop.instance.from;
        boolean roads = from[schedule.at(tour, gap).place][first.place]
                        + from[first.place][second.place]
                        + from[second.place][schedule.at(tour, gap + 1).ahead]
                < Seconds.NEVER;
        if (roads && first.index != second.index && movable(shop, first, tour) && movable(shop, second, tour)) {
            int time = schedule.at(tour, gap).free;
            schedule.place(schedule.spareVisit(second), tour, gap, second.windowAt(time));
            schedule.place(schedule.spareVisit(first), tour, gap, first.windowAt(time));
            shop.repair.run();
        }
    }

    private static boolean movable(Workshop shop, Task task, Tour tour) {
        return task.crew() == 1
                && shop.schedule.coverage.made(task.index) == 0
                && shop.inserter.wanted(task)
                && task.allowed[0][tour.index]
                && shop.tours.contains(tour.index)
                && !shop.foreign.get(task.index);
    }
}
