package dev.ronda.solver.territory;

import dev.ronda.model.Job;
import dev.ronda.model.Plan;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Route;
import dev.ronda.model.Summary;
import dev.ronda.model.Unassigned;
import dev.ronda.model.check.PlanChecker;
import dev.ronda.solver.Planner;
import dev.ronda.solver.SearchOptions;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each customer's team, and the routes that go with it. */
final class Division {
    final int[] teams;
    final Plan plan;

    private final Customers customers;

    private Division(Customers customers, int[] teams, Plan plan) {
        this.customers = customers;
        this.teams = teams;
        this.plan = plan;
    }

    static Division routed(Customers customers, int[] teams, List<Route> earlier, SearchOptions options) {
        return new Division(
                customers, teams, Planner.plan(customers.divided(teams), customers.travel, earlier, options));
    }

    /** Another division, routed from this one's routes. Only the territories that change are planned again. */
    Division changedTo(int[] next, SearchOptions options) {
        if (!customers.separable) {
            return routed(customers, next, plan.routes(), options);
        }
        Set<String> changed = IntStream.range(0, teams.length)
                .filter(customer -> teams[customer] != next[customer])
                .flatMap(customer -> IntStream.of(teams[customer], next[customer]))
                .mapToObj(team -> customers.teams.get(team).territory())
                .collect(Collectors.toSet());
        Problem whole = customers.divided(next);
        Region region = new Region(whole);
        Problem part = whole.toBuilder()
                .workers(whole.workers().stream()
                        .filter(worker -> changed.containsAll(worker.territories()))
                        .toList())
                .jobs(whole.jobs().stream()
                        .filter(job -> changed.contains(region.territoryOf(job)))
                        .toList())
                .build();
        Set<String> partJobs = part.jobs().stream().map(Job::id).collect(Collectors.toSet());
        Predicate<Route> inPart =
                route -> changed.containsAll(region.worker(route.worker()).territories());
        List<Unassigned> leftElsewhere = plan.unassigned().stream()
                .filter(left -> !partJobs.contains(left.job()))
                .toList();
        Plan replanned = Planner.plan(
                withFloorFor(part, whole, leftElsewhere),
                customers.travel,
                plan.routes().stream().filter(inPart).toList(),
                options);
        List<Route> routes = Stream.concat(plan.routes().stream().filter(inPart.negate()), replanned.routes().stream())
                .toList();
        List<Unassigned> left = Stream.concat(leftElsewhere.stream(), replanned.unassigned().stream())
                .toList();
        Summary summary = PlanChecker.check(
                        whole, customers.travel, new Plan(whole.id(), 1, routes, left, Summary.EMPTY))
                .summary();
        return new Division(customers, next, new Plan(whole.id(), 1, routes, left, summary));
    }

    boolean beats(Division other) {
        return customers.problem.objective().ranking().compare(plan.summary(), other.plan.summary()) < 0;
    }

    /** The part may leave out as many visits as the region's floor on service still allows. */
    private static Problem withFloorFor(Problem part, Problem whole, List<Unassigned> leftElsewhere) {
        double spare = (1 - whole.objective().minServiceLevel()) * visits(whole)
                - leftElsewhere.stream().mapToInt(Unassigned::visits).sum();
        double floor = Math.max(0, Math.min(1, 1 - spare / Math.max(1, visits(part))));
        return part.toBuilder()
                .objective(part.objective().toBuilder().minServiceLevel(floor).build())
                .build();
    }

    private static int visits(Problem problem) {
        return problem.jobs().stream().mapToInt(Job::visits).sum();
    }
}
