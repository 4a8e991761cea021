package dev.ronda.solver.search;

import dev.ronda.solver.kernel.IndexSet;
import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Offer;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.BetweenRoutes;
import dev.ronda.solver.operator.ChooseVisits;
import dev.ronda.solver.operator.Descent;
import dev.ronda.solver.operator.WithinRoute;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.scenario.Risk;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The scenario-based iterated local search of Corrêa (2024), algorithms 6 to 8: perturb, descend over six neighbourhoods
 * with no alarms in mind, then accept on the expected value under the recourse function.
 */
final class Sbils extends Search {
    static final List<String> OPERATORS =
            List.of("remove-optional", "swap", "two-opt", "relocate", "insert-optional", "swap-optional");

    /** The thesis's p: successful moves in one perturbation. */
    private static final int INTENSITY = 4;

    private static final int ATTEMPTS = 40;

    private final Descent descent;
    private final WithinRoute within;
    private final BetweenRoutes between;
    private final List<BooleanSupplier> neighbourhoods;
    private boolean swapNext;

    Sbils(Workshop shop, Risk risk, Set<String> disabled) {
        super(shop, risk, disabled);
        descent = new Descent(shop, judge);
        within = new WithinRoute(descent);
        between = new BetweenRoutes(descent);
        ChooseVisits choose = new ChooseVisits(descent);
        neighbourhoods = enabled(
                OPERATORS,
                List.of(
                        choose::remove,
                        within::exchange,
                        within::reverse,
                        () -> within.shift(1),
                        choose::insert,
                        choose::replace));
    }

    /** Mandatory visits by the opening of their windows, then optional ones at the first place that fits. */
    @Override
    void construct(BooleanSupplier stop) {
        offer();
        List<Task> tasks = Arrays.stream(shop.instance.tasks)
                .filter(task -> !task.standby())
                .sorted(Comparator.comparing((Task task) -> !task.mandatory)
                        .thenComparingInt(task -> task.windows[0].open()))
                .toList();
        Offer offer = new Offer(shop.instance);
        for (Task task : tasks) {

            for (boolean inserted = true; inserted && !stop.getAsBoolean(); ) {
                inserted = task.mandatory
                        ? shop.inserter.insert(task, Double.MAX_VALUE)
                        : shop.inserter.findFit(task, 0, Double.MAX_VALUE, offer) && shop.inserter.apply(offer);
            }
        }

        schedule.commit();
        offer();
    }

    @Override
    void run(Budget budget) {
        while (budget.nextSlow()) {
            best.restore();
            perturb();
            descend(budget);
            offer();
        }
    }

    /** Basic variable neighbourhood descent: any improvement leads back to the first neighbourhood. */
    private void descend(Budget budget) {
        descent.begin(budget::expired);
        int next = 0;
        while (next < neighbourhoods.size() && !budget.expired()) {
            next = neighbourhoods.get(next).getAsBoolean() ? 0 : next + 1;
        }
    }

    /** Relocates and swaps between periods by turns. A visit that has only one period moves within it, or makes way. */
    private void perturb() {
        swapNext = !swapNext;
        int moved = 0;
        for (int attempt = 0; attempt < ATTEMPTS * INTENSITY && moved < INTENSITY; attempt++) {
            Node node = shop.anyVisit();
            moved += node != null && shake(node) ? 1 : 0;
        }
    }

    private boolean shake(Node node) {
        if (schedule.taskOf(node).tours[node.role].length > 1) {
            return between.shake(node, 1, swapNext ? 1 : 0);
        }
        if (!swapNext || schedule.taskOf(node).mandatory) {
            return within.shake(node);
        }
        shop.remove(node);
        shop.repair.run();
        IndexSet open = schedule.coverage.open;
        shop.inserter.insert(shop.instance.tasks[open.get(shop.dice.below(open.size()))], Double.MAX_VALUE);
        schedule.commit();
        return true;
    }
}
