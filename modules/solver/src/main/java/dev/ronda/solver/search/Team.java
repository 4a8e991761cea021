package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.Itinerary;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.kernel.Snapshot;
import dev.ronda.solver.kernel.Task;
import dev.ronda.solver.kernel.Tour;
import dev.ronda.solver.operator.Graft;
import dev.ronda.solver.operator.Workshop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Several threads on one part, each with its own copy of the search. The first is the part's own, and ends with the best. */
final class Team {
    /** Short enough that a border between threads soon moves, long enough that copying the plan costs little. */
    private static final long SPLIT_NANOS = 40_000_000;

    private final List<Search> members = new ArrayList<>();
    private final Search leader;
    private final Threads threads;

    Team(Search leader, Supplier<Search> copies, double iterationsEach, Threads threads) {
        this.leader = leader;
        this.threads = threads;
        members.add(leader);
        while (members.size() < threads.count()) {
            Search copy = copies.get();
            copy.follow(leader);
            members.add(copy);
        }
        members.forEach(member -> member.expect(iterationsEach, members.size()));
    }

    void run(long nanos, double from, double to, BooleanSupplier stop) {
        long end = System.nanoTime() + nanos;
        for (Search member : members) {
            if (member.judge.quota() != leader.judge.quota()) {
                member.follow(leader);
            }
        }
        if (!leader.prefersSplitting()) {
            threads.forEach(
                    members.size(),
                    index -> members.get(index).run(Budget.ofNanos(end - System.nanoTime(), from, to, stop)));
            adoptBest();
            return;
        }
        for (long left = nanos; left > 0 && !stop.getAsBoolean(); left = end - System.nanoTime()) {
            long slice = Math.min(left, SPLIT_NANOS + 10_000L * leader.shop.instance.visitNodes);
            double begin = to - (to - from) * left / nanos;
            double finish = to - (to - from) * (left - slice) / nanos;
            split();
            threads.forEach(
                    members.size(), index -> members.get(index).run(Budget.ofNanos(slice, begin, finish, stop)));
            merge();
        }
    }

    private void adoptBest() {
        for (Search member : members) {
            if (member.best.fitness().beats(leader.best.fitness())) {
                leader.schedule.restore(member.best.plan());
                leader.offer();
            }
        }
    }

    /** Deals the tours out in rings around a random task, with about as many stops to each thread. */
    private void split() {
        Schedule schedule = leader.schedule;
        Task[] tasks = schedule.instance.tasks;
        Dice dice = leader.shop.dice;
        int[] from = schedule.instance.from[tasks[dice.below(tasks.length)].place];
        int[] rival = schedule.instance.from[tasks[dice.below(tasks.length)].place];
        double[] side = Arrays.stream(schedule.tours)
                .mapToDouble(tour -> IntStream.range(1, tour.size - 1)
                        .map(position -> schedule.at(tour, position).place)
                        .mapToDouble(place -> from[place] - rival[place])
                        .average()
                        .orElse(0))
                .toArray();
        List<Tour> tours = Arrays.stream(schedule.tours)
                .sorted(Comparator.comparingDouble(tour -> side[tour.index]))
                .toList();
        Snapshot plan = schedule.snapshot();
        for (Search member : members) {
            member.schedule.restore(plan);
            member.shop.tours.clear();
            member.shop.foreign.set(0, tasks.length);
        }
        int total = tours.stream().mapToInt(tour -> tour.visits).sum() + 1;
        int dealt = 0;
        for (Tour tour : tours) {
            Workshop shop =
                    members.get(tour.visits == 0 ? dice.below(members.size()) : dealt * members.size() / total).shop;
            dealt += tour.visits;
            shop.tours.add(tour.index);
            Arrays.stream(new Itinerary(schedule, tour).tasks).forEach(shop.foreign::clear);
        }
        for (int index = 0; index < schedule.coverage.open.size(); index++) {
            members.get(dice.below(members.size())).shop.foreign.clear(schedule.coverage.open.get(index));
        }
    }

    private void merge() {
        List<Itinerary> routes = new ArrayList<>();
        List<Tour> targets = new ArrayList<>();
        for (Search member : members.subList(1, members.size())) {
            for (int index = 0; index < member.shop.tours.size(); index++) {
                int tour = member.shop.tours.get(index);
                routes.add(new Itinerary(member.schedule, member.schedule.tours[tour]));
                targets.add(leader.schedule.tours[tour]);
            }
        }
        members.forEach(member -> member.shop.release());
        Graft.onto(leader.shop, routes, targets);
        leader.schedule.commit();
        leader.offer();
    }
}
