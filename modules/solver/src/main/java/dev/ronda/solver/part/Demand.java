package dev.ronda.solver.part;

import dev.ronda.model.Job;
import java.util.List;

/**
 * The visits still owed to a job.
 *
 * @param done the visits already made
 * @param windows in epoch seconds, narrowed by what has already happened
 * @param shifts by role, those that could fill it; empty if there is an obstacle
 */
public record Demand(Job job, int done, List<Interval> windows, List<List<OpenShift>> shifts, Obstacle obstacle) {
    /** Epoch seconds, both ends included. */
    public record Interval(long from, long to) {}

    public int visits() {
        return job.visits() - done;
    }
}
