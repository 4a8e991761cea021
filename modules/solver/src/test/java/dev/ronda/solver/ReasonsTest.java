package dev.ronda.solver;

import static dev.ronda.solver.Examples.job;
import static dev.ronda.solver.Examples.road;
import static dev.ronda.solver.Examples.solve;
import static dev.ronda.solver.Examples.window;
import static dev.ronda.solver.Examples.worker;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.model.Job;
import dev.ronda.model.Plan;
import dev.ronda.model.Precedence;
import dev.ronda.model.Problem;
import dev.ronda.model.Role;
import dev.ronda.model.Site;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;
import dev.ronda.model.Unassigned;
import dev.ronda.model.Worker;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReasonsTest {
    private static final List<Role> PAIR = List.of(Role.ANYONE, Role.ANYONE);

    @Test
    void nobodyHasTheSkill() {
        assertReason(one(job("a", "10", 10).skills(Map.of("gas", 2))), "no-skill", "gas 2");
    }

    @Test
    void nobodyCoversTheTerritory() {
        List<Site> sites = road().build().sites().stream()
                .map(site -> site.withTerritory("north"))
                .toList();
        assertReason(
                one(job("a", "10", 10))
                        .sites(sites)
                        .workers(List.of(
                                worker("w", 120).territories(Set.of("south")).build())),
                "no-territory",
                "territory");
    }

    @Test
    void nobodyHasTheTool() {
        assertReason(one(job("a", "10", 10).tools(Set.of("ladder"))), "no-stock", "tools");
    }

    @Test
    void noRoadLeadsThere() {
        assertReason(
                one(job("a", "10", 10))
                        .sites(List.of(Site.of("0", null), Site.of("10", null)))
                        .travel(new Travel.Matrix(new int[][] {{0, TravelTimes.NO_ROUTE}, {5, 0}})),
                "no-road",
                "no road");
    }

    @Test
    void theWindowClosesBeforeAnyoneCanArrive() {
        assertReason(one(job("a", "30", 10).windows(window(0, 20))), "no-window", "drive there");
        assertReason(one(job("a", "30", 10).windows(window(500, 520))), "no-window", "on shift");
    }

    @Test
    void aRepeatHasNoRoomForItsGap() {
        assertReason(one(job("a", "10", 10).visits(2).minGap(7200)), "no-window", "another visit");
    }

    @Test
    void oneWorkerIsNoCrew() {
        assertReason(one(job("a", "10", 10).crew(PAIR)), "no-crew", "2 different");
    }

    @Test
    void theCrewIsNeverFreeTogether() {
        List<Worker> workers = List.of(
                worker("v", 120).skills(Map.of("x", 1)).build(),
                worker("w", 120).skills(Map.of("y", 1)).build());
        List<Job> jobs = List.of(
                job("early", "0", 60)
                        .windows(window(0, 0))
                        .skills(Map.of("x", 1))
                        .mandatory(true)
                        .build(),
                job("late", "0", 60)
                        .windows(window(60, 60))
                        .skills(Map.of("y", 1))
                        .mandatory(true)
                        .build(),
                job("a", "0", 30).crew(PAIR).build());
        assertReason(road().workers(workers).jobs(jobs), "no-crew", "displacing");
    }

    @Test
    void itCostsMoreThanItBrings() {
        assertReason(one(job("a", "30", 10).score(0.01)), "not-worth-cost", "cost 60.0 and bring 10.0");
    }

    @Test
    void itWouldDisplaceNamedWork() {
        List<Job> jobs = List.of(
                job("rich", "10", 30).windows(window(10, 10)).score(5.0).build(),
                job("other", "10", 30).windows(window(70, 70)).build(),
                job("a", "10", 30).windows(window(10, 20)).build());
        assertReason(one(job("", "0", 0)).jobs(jobs), "displaces-work", "displacing rich.");
    }

    @Test
    void whatItFollowsIsNotServed() {
        Plan plan = solve(one(job("", "0", 0))
                .jobs(List.of(
                        job("first", "10", 10).skills(Map.of("gas", 1)).build(),
                        job("a", "10", 10)
                                .after(List.of(new Precedence("first", 0)))
                                .build())));
        assertThat(plan.unassigned())
                .extracting(Unassigned::reason)
                .containsExactly("no-skill", "predecessor-unassigned");
        assertThat(plan.unassigned().get(1).detail()).contains("follow first");
    }

    private static Problem.Builder one(Job.Builder job) {
        return road().workers(List.of(worker("w", 120).build())).jobs(List.of(job.build()));
    }

    private static void assertReason(Problem.Builder problem, String reason, String detail) {
        assertThat(solve(problem).unassigned()).singleElement().satisfies(entry -> {
            assertThat(entry.job()).isEqualTo("a");
            assertThat(entry.reason()).isEqualTo(reason);
            assertThat(entry.detail()).contains(detail);
        });
    }
}
