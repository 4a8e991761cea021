package dev.ronda.solver;

import static dev.ronda.solver.Examples.assertChecks;
import static dev.ronda.solver.Examples.at;
import static dev.ronda.solver.Examples.job;
import static dev.ronda.solver.Examples.road;
import static dev.ronda.solver.Examples.worker;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.model.Objective;
import dev.ronda.model.Plan;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Site;
import dev.ronda.model.Window;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class SearchTest {
    @Test
    void aStoppedSearchReturnsItsBestPlan() {
        Problem problem = city(80, 10);
        for (Method method : Method.values()) {
            AtomicInteger asked = new AtomicInteger();
            Plan plan = Planner.plan(
                    problem,
                    SearchOptions.forTime(Duration.ofDays(1))
                            .withMethod(method)
                            .withStop(() -> asked.incrementAndGet() > 300));
            assertChecks(problem, plan);
            assertThat(plan.summary().score()).isPositive();
        }
    }

    @Test
    void threadsThatSplitALargePartLoseNoJob() {
        Problem problem = city(400, 60);
        Plan first = Planner.plan(problem, SearchOptions.forIterations(0));
        Plan plan = Planner.plan(
                problem,
                Examples.times(problem),
                first.routes(),
                SearchOptions.forTime(Duration.ofMillis(700)).withThreads(3));
        assertChecks(problem, plan);
        assertThat(plan.unassigned()).isEmpty();
        assertThat(plan.summary().value())
                .isGreaterThanOrEqualTo(first.summary().value());
    }

    @Property(tries = 12, seed = "1")
    void threadsThatShareASmallPartKeepEveryRule(@ForAll @LongRange(max = 1_000_000) long seed) {
        Problem problem = RandomProblems.of(seed);
        assertChecks(
                problem,
                Planner.plan(
                        problem, SearchOptions.forTime(Duration.ofMillis(150)).withThreads(2)));
    }

    /** Enough iterations for restarts, crossover and the route pool to come into play. */
    @Property(tries = 12, seed = "2")
    void recombinedPlansKeepEveryRule(@ForAll @LongRange(max = 1_000_000) long seed) {
        Problem problem = RandomProblems.of(
                seed,
                EnumSet.complementOf(EnumSet.of(
                        RandomProblems.Rule.CREWS,
                        RandomProblems.Rule.REPEATS,
                        RandomProblems.Rule.AFTER,
                        RandomProblems.Rule.FORECAST)));
        assertChecks(
                problem,
                Planner.plan(
                        problem,
                        SearchOptions.forIterations(1500L * problem.jobs().size())));
    }

    @Test
    void everyMethodImprovesOnItsFirstPlan() {
        Problem problem = city(50, 8);
        for (Method method : Method.values()) {
            double first = Planner.plan(problem, SearchOptions.forIterations(0).withMethod(method))
                    .summary()
                    .value();
            assertThat(Planner.plan(
                                    problem,
                                    SearchOptions.forIterations(method == Method.SBILS ? 300 : 600)
                                            .withMethod(method))
                            .summary()
                            .value())
                    .as("%s", method)
                    .isGreaterThan(first);
        }
    }

    @Test
    void theSearchIsIndifferentToTheUnitOfValue() {
        Problem problem = city(40, 6);
        Problem dearer = problem.toBuilder()
                .objective(Objective.builder()
                        .scoreWeight(1000 * 1024)
                        .travelMinute(1024)
                        .build())
                .build();
        assertThat(Planner.plan(dearer, SearchOptions.forIterations(500)).routes())
                .isEqualTo(
                        Planner.plan(problem, SearchOptions.forIterations(500)).routes());
    }

    @Test
    void aProblemWithNoWorkersOrNoJobsHasAnEmptyPlan() {
        assertThat(Examples.solve(road().jobs(List.of(job("a", "10", 5).build())))
                        .unassigned())
                .hasSize(1);
        assertThat(Examples.solve(road().workers(List.of(worker("w", 60).build())))
                        .routes())
                .isEmpty();
    }

    private static Problem city(int jobs, int workers) {
        Random random = new Random(jobs);
        List<Site> sites = IntStream.rangeClosed(0, jobs)
                .mapToObj(site ->
                        Site.of(String.valueOf(site), new Point(random.nextDouble() / 5, random.nextDouble() / 5)))
                .toList();
        return Problem.builder("city")
                .sites(sites)
                .workers(IntStream.range(0, workers)
                        .mapToObj(number -> worker("w" + number, 600)
                                .parts(Map.of("load", 10))
                                .build())
                        .toList())
                .jobs(IntStream.rangeClosed(1, jobs)
                        .mapToObj(number -> job("j" + number, String.valueOf(number), 10)
                                .mandatory(true)
                                .parts(Map.of("load", 1))
                                .windows(List.of(new Window(at(number % 7 * 40), at(number % 7 * 40 + 200))))
                                .build())
                        .toList())
                .build();
    }
}
