package dev.ronda.solver.territory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Puts customers in clusters at low cost, with each cluster's size kept within bounds. */
final class BoundedAssignment {
    private static final double NOISE = 1e-9;

    private final int[] quotas;
    private final int[] least;
    private final int[] most;

    /** {@code quotas} add up to the number of customers and lie within the bounds. */
    BoundedAssignment(int[] quotas, int[] least, int[] most) {
        this.quotas = quotas;
        this.least = least;
        this.most = most;
    }

    /** {@code costs} are by customer, then cluster. No single move or exchange improves the result. */
    int[] solve(double[][] costs) {
        List<List<Integer>> members = fillQuotas(costs);
        boolean improved = true;
        while (improved) {
            improved = false;
            for (int one = 0; one < quotas.length; one++) {
                for (int other = 0; other < one; other++) {
                    while (trade(costs, members, one, other)) {
                        improved = true;
                    }
                }
            }
        }
        int[] division = new int[costs.length];
        for (int cluster = 0; cluster < quotas.length; cluster++) {
            for (int customer : members.get(cluster)) {
                division[customer] = cluster;
            }
        }
        return division;
    }

    private List<List<Integer>> fillQuotas(double[][] costs) {
        List<List<Integer>> members = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(quotas.length)
                .toList();
        for (int customer = 0; customer < costs.length; customer++) {
            double[] open = costs[customer].clone();
            Arrays.setAll(
                    open,
                    cluster ->
                            members.get(cluster).size() < quotas[cluster] ? open[cluster] : Double.POSITIVE_INFINITY);
            members.get(Clustering.least(open)).add(customer);
        }
        return members;
    }

    /** Moves or exchanges the customers of two clusters that most prefer the other, if that saves anything. */
    private boolean trade(double[][] costs, List<List<Integer>> members, int one, int other) {
        Offer going = offer(costs, members.get(one), one, other);
        Offer coming = offer(costs, members.get(other), other, one);
        boolean exchange = going.saving + coming.saving > NOISE;
        boolean go = exchange || (going.saving > NOISE && mayMove(members, one, other));
        boolean come = exchange || (coming.saving > NOISE && mayMove(members, other, one));
        if (go) {
            members.get(other).add(members.get(one).remove(going.position));
        }
        if (come) {
            members.get(one).add(members.get(other).remove(coming.position));
        }
        return go || come;
    }

    private boolean mayMove(List<List<Integer>> members, int from, int to) {
        return members.get(from).size() > least[from] && members.get(to).size() < most[to];
    }

    private static Offer offer(double[][] costs, List<Integer> members, int from, int to) {
        Offer best = new Offer(-1, Double.NEGATIVE_INFINITY);
        for (int position = 0; position < members.size(); position++) {
            double[] row = costs[members.get(position)];
            if (row[from] - row[to] > best.saving) {
                best = new Offer(position, row[from] - row[to]);
            }
        }
        return best;
    }

    private record Offer(int position, double saving) {}
}
