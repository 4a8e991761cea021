package dev.ronda.solver.part;

import dev.ronda.model.Job;
import dev.ronda.model.Objective;
import dev.ronda.model.Problem;
import dev.ronda.model.Summary;

/** The sums from which a summary follows. They add up over parts. */
public record Totals(
        double score,
        double missedScore,
        int missed,
        long asked,
        long made,
        long travel,
        long work,
        long late,
        long response) {
    public static final Totals ZERO = new Totals(0, 0, 0, 0, 0, 0, 0, 0, 0);

    /** What making {@code made} of a job's remaining visits adds. */
    public static Totals of(Problem problem, Demand demand, int made) {
        Job job = demand.job();
        int missed = job.mandatory() ? demand.visits() - made : 0;
        boolean counted = !job.kind().urgent();
        return new Totals(
                Gains.score(problem, job, demand.done(), made),
                Gains.score(problem, job, demand.done() + made, missed),
                missed,
                counted ? demand.visits() : 0,
                counted ? made : 0,
                0,
                0,
                0,
                0);
    }

    public Totals plus(Totals other) {
        return new Totals(
                score + other.score,
                missedScore + other.missedScore,
                missed + other.missed,
                asked + other.asked,
                made + other.made,
                travel + other.travel,
                work + other.work,
                late + other.late,
                response + other.response);
    }

    public Summary summary(Objective objective) {
        double minutes = (objective.travelMinute() * travel
                        + objective.workMinute() * work
                        + objective.lateMinute() * late
                        + objective.responseMinute() * response)
                / 60;
        double value = objective.scoreWeight() * (score - objective.missedMandatory() * missedScore) - minutes;
        return new Summary(value, score, travel, work, late, response, missed, asked == 0 ? 1 : (double) made / asked);
    }
}
