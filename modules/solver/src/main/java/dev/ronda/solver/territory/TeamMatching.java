package dev.ronda.solver.territory;

import dev.ronda.model.Job;
import dev.ronda.model.Worker;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Hands clusters to teams of like staffing: near their bases, with the skills needed, and with familiar customers. */
final class TeamMatching {
    private static final double LIKE_STAFFING = 0.15;
    private static final double UNSKILLED_SECONDS = 3600;
    private static final double UNFAMILIAR_SECONDS = 1;

    private TeamMatching() {}

    static int[] relabel(Customers customers, int[] division) {
        List<Team> teams = customers.teams;
        double[][] costs = costs(customers, division);
        int[] teamOf = IntStream.range(0, teams.size()).toArray();
        boolean improved = true;
        while (improved) {
            improved = false;
            for (int one = 0; one < teamOf.length; one++) {
                for (int other = 0; other < one; other++) {
                    int first = teamOf[one];
                    int second = teamOf[other];
                    if (alike(teams.get(one), teams.get(second))
                            && alike(teams.get(other), teams.get(first))
                            && costs[one][second] + costs[other][first] < costs[one][first] + costs[other][second]) {
                        teamOf[one] = second;
                        teamOf[other] = first;
                        improved = true;
                    }
                }
            }
        }
        return Arrays.stream(division).map(cluster -> teamOf[cluster]).toArray();
    }

    private static double[][] costs(Customers customers, int[] division) {
        List<Team> teams = customers.teams;
        double[][] costs = new double[teams.size()][teams.size()];
        int[] given = customers.given();
        for (int team = 0; team < teams.size(); team++) {
            List<Worker> workers = teams.get(team).workers();
            for (int customer = 0; customer < division.length; customer++) {
                costs[division[customer]][team] += customers.drive(
                                workers.get(0).start(),
                                customers.sites.get(customer).id())
                        + (given[customer] == team ? 0 : UNFAMILIAR_SECONDS);
            }
            for (Job job : customers.problem.jobs()) {
                int customer = customers.number(job.site());
                if (customer >= 0 && !teams.get(team).canDo(job)) {
                    costs[division[customer]][team] += UNSKILLED_SECONDS;
                }
            }
        }
        return costs;
    }

    private static boolean alike(Team one, Team other) {
        return Math.abs(one.staffing() - other.staffing()) <= LIKE_STAFFING * one.staffing();
    }
}
