package dev.ronda.solver.part;

import dev.ronda.model.Job;
import dev.ronda.model.Objective;
import dev.ronda.model.Problem;
import java.util.Arrays;

/** What visits are worth to the plan's value. */
public final class Gains {
    private Gains() {}

    /** For visits {@code done + 1} to {@code last}: the score, and for mandatory work the penalty avoided as well. */
    public static double[] of(Problem problem, Job job, int done, int last) {
        Objective objective = problem.objective();
        double weight = objective.scoreWeight() * (job.mandatory() ? 1 + objective.missedMandatory() : 1);
        double[] gains = new double[last - done];
        double score = problem.scoreOf(job);
        Arrays.setAll(gains, visit -> weight * objective.visitScore(score, done + visit + 1));
        return gains;
    }

    /** The scores alone of {@code count} visits after the first {@code done}. */
    public static double score(Problem problem, Job job, int done, int count) {
        double score = count == 0 ? 0 : problem.scoreOf(job);
        double sum = 0;
        for (int visit = done + 1; visit <= done + count; visit++) {
            sum += problem.objective().visitScore(score, visit);
        }
        return sum;
    }
}
