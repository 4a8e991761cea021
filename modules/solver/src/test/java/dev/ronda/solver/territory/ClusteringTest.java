package dev.ronda.solver.territory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.model.Problem;
import dev.ronda.model.Worker;
import dev.ronda.travel.TravelProvider;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringTest {
    @Test
    void eachClusteringFindsEqualVillages() {
        Customers customers = customers(Villages.of(10, 10, 10));
        for (Clustering clustering : Clustering.values()) {
            assertThat(Villages.byTerritory(customers.finished(clustering.divide(customers, 1))))
                    .containsExactlyInAnyOrder(Set.of("v0"), Set.of("v1"), Set.of("v2"));
        }
    }

    @Test
    void onlyKMedoidsIgnoresBalance() {
        Customers customers = customers(Villages.of(40, 15, 5));
        assertThat(sizes(Clustering.K_MEDOIDS.divide(customers, 1))).containsExactly(5, 15, 40);
        assertThat(sizes(Clustering.K_MEANS.divide(customers, 1))).allMatch(size -> size >= 18);
        assertThat(sizes(Clustering.P_MEDIAN.divide(customers, 1))).containsExactly(20, 20, 20);
        assertThat(sizes(Clustering.P_CENTRE.divide(customers, 1))).containsExactly(20, 20, 20);
    }

    @Test
    void redrawingGivesEachWorkerATerritoryHoweverManyThereAre() {
        Problem problem = Villages.of(6, 6, 6);
        for (int cars : new int[] {1, 2, 4, 20}) {
            List<Worker> workers = IntStream.range(0, cars)
                    .mapToObj(car -> Worker.builder("car-" + car, "base").build())
                    .toList();
            Problem drawn = Territories.redraw(
                    problem.toBuilder().workers(workers).build(), TravelProvider.AS_STATED.timesFor(problem));
            assertThat(Villages.byTerritory(drawn)).hasSize(Math.min(cars, 18));
            assertThat(drawn.sites().subList(1, 19))
                    .allMatch(site -> drawn.workers().stream()
                                    .filter(worker -> worker.covers(site.territory()))
                                    .count()
                            == 1);
        }
    }

    private static Customers customers(Problem problem) {
        return new Customers(problem, TravelProvider.AS_STATED.timesFor(problem));
    }

    private static List<Integer> sizes(int[] division) {
        return IntStream.range(0, 3)
                .mapToObj(team -> Clustering.members(division, team).length)
                .sorted()
                .toList();
    }
}
