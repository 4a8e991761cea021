package dev.ronda.solver.kernel;

import java.util.Arrays;

/** A way to add one visit: an opening for each role, in one window and at one rank among the job's visits. */
public final class Offer {
    public final Opening[] roles;
    public int task;
    /** The predicted cost of the openings together, and their extra driving. */
    public double cost;

    public int detour;
    double rank;
    int window;
    /** Role 0 of the visit that it would follow. */
    int before;

    public Offer(Instance instance) {
        roles = new Opening
                [Arrays.stream(instance.tasks).mapToInt(Task::crew).max().orElse(1)];
        Arrays.setAll(roles, role -> new Opening());
    }
}
