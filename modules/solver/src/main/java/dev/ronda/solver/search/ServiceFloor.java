package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Node;
import dev.ronda.solver.kernel.Offer;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.operator.Workshop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The service-level floor is the one rule that spans parts. Between turns it is met by the cheapest visits anywhere, and
 * then handed out as a quota that each part keeps by itself.
 */
final class ServiceFloor {
    private final List<Search> searches;
    private final long needed;

    private record Change(Search search, Task task, int visit, double cost) {}

    ServiceFloor(List<Search> searches, long needed) {
        this.searches = searches;
        this.needed = needed;
    }

    /** Whether some part is held at its quota, or the floor is not met, so that quotas should be dealt again. */
    boolean binds() {
        return needed > 0
                && searches.stream()
                        .anyMatch(search ->
                                search.judge.quota() > 0 && search.schedule.coverage.counted() <= search.judge.quota());
    }

    /** Moves every search to its best plan, trades visits between them, and deals out quotas. */
    void deal() {
        if (needed <= 0) {
            return;
        }
        searches.forEach(search -> search.best.restore());
        if (searches.size() > 1) {
            // Overshooting and then giving back the dearest visits moves the burden to where it is lightest.
            add(needed + (made() > needed + searches.size() ? 0 : searches.size()));
            giveBack();
        }
        long made = made();
        for (Search search : searches) {
            long own = search.schedule.coverage.counted();
            search.quota((int) (made >= needed ? (own * needed + made - 1) / made : own + needed - made));
        }
    }

    private long made() {
        return searches.stream()
                .mapToLong(search -> search.schedule.coverage.counted())
                .sum();
    }

    private void add(long target) {
        PriorityQueue<Change> cheapest = new PriorityQueue<>(Comparator.comparingDouble(Change::cost));
        long made = made();
        if (made < target) {
            searches.forEach(search -> cheapestInsertion(search).ifPresent(cheapest::add));
        }
        while (made < target && !cheapest.isEmpty()) {
            Change change = cheapest.remove();
            if (change.search().shop.inserter.insert(change.task(), Double.MAX_VALUE)) {
                change.search().schedule.commit();
                made++;
                cheapestInsertion(change.search()).ifPresent(cheapest::add);
            }
        }
    }

    private void giveBack() {
        PriorityQueue<Change> dearest = new PriorityQueue<>(Comparator.comparingDouble(Change::cost));
        long made = made();
        if (made > needed && made <= needed + searches.size()) {
            searches.forEach(search -> bestRemoval(search).ifPresent(dearest::add));
        }
        for (; made > needed && !dearest.isEmpty(); made--) {
            Change change = dearest.remove();
            Schedule schedule = change.search().schedule;
            schedule.removeVisit(schedule.nodes[change.visit()]);
            schedule.settle();
            schedule.commit();
            bestRemoval(change.search()).ifPresent(dearest::add);
        }
    }

    private static Optional<Change> cheapestInsertion(Search search) {
        Workshop shop = search.shop;
        shop.inserter.guide(0);
        shop.inserter.blink(0);
        Offer offer = new Offer(shop.instance);
        return Arrays.stream(shop.instance.tasks)
                .filter(task -> task.counted)
                .flatMap(task -> shop.inserter.find(task, Double.MAX_VALUE, offer)
                        ? Stream.of(new Change(search, task, Node.NONE, offer.cost - shop.gain(task)))
                        : Stream.empty())
                .min(Comparator.comparingDouble(Change::cost));
    }

    /** The optional visit whose removal gains most, if any gains. */
    private static Optional<Change> bestRemoval(Search search) {
        Schedule schedule = search.schedule;
        double before = search.judge.cost();
        List<Change> gains = new ArrayList<>();
        for (Node node : search.shop.visits()) {
            Task task = schedule.taskOf(node);
            if (task.counted && !task.mandatory && task.successors.length == 0) {
                schedule.removeVisit(node);
                if (schedule.settle() && search.judge.cost() < before) {
                    gains.add(new Change(search, task, node.id, search.judge.cost() - before));
                }
                schedule.rollback();
            }
        }
        return gains.stream().min(Comparator.comparingDouble(Change::cost));
    }
}
