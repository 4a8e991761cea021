package dev.ronda.bench.exact;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.TravelTimes;
import dev.ronda.travel.TravelProvider;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A CP-SAT model of one problem while it is being written. Times are seconds from the problem's start. */
final class Formulation {
    /** CP-SAT takes whole coefficients, so value is counted in ticks. */
    static final int TICKS_PER_VALUE = 60_000;

    final CpModel model;
    final Problem problem;
    final Region region;
    final TravelTimes travel;
    /** To be maximised. */
    final LinearExprBuilder value = LinearExpr.newBuilder();

    private final Instant zero;
    private final long horizon;

    Formulation(Problem problem) {
        Loader.loadNativeLibraries();
        model = new CpModel();
        this.problem = problem;
        region = new Region(problem);
        travel = TravelProvider.AS_STATED.timesFor(problem);
        zero = problem.start();
        horizon = problem.workers().stream()
                .flatMap(worker -> worker.shifts().stream())
                .mapToLong(shift -> second(shift.to()) + shift.overtime())
                .max()
                .orElse(0);
    }

    BoolVar flag() {
        return model.newBoolVar("");
    }

    IntVar time() {
        return model.newIntVar(0, horizon, "");
    }

    IntVar max(LinearArgument... times) {
        IntVar max = time();
        model.addMaxEquality(max, times);
        return max;
    }

    IntVar min(LinearArgument... times) {
        IntVar min = time();
        model.addMinEquality(min, times);
        return min;
    }

    long second(Instant instant) {
        return Duration.between(zero, instant).toSeconds();
    }

    Instant instant(long second) {
        return zero.plusSeconds(second);
    }

    /** When every condition holds, {@code later} is at least {@code gap} after {@code earlier}. */
    void lag(LinearArgument earlier, long gap, LinearArgument later, Literal... conditions) {
        model.addLessOrEqual(LinearExpr.affine(earlier, 1, gap), later).onlyEnforceIf(conditions);
    }

    void earn(LinearArgument amount, double valueEach) {
        value.addTerm(amount, Math.round(valueEach * TICKS_PER_VALUE));
    }

    /** Pays for the seconds, if any, from {@code earlier} to {@code later} when {@code condition} holds. */
    IntVar payForTime(LinearArgument earlier, LinearArgument later, double pricePerMinute, Literal condition) {
        IntVar seconds = model.newIntVar(0, Integer.MAX_VALUE, "");
        lag(LinearExpr.newBuilder().add(later).addTerm(earlier, -1).build(), 0, seconds, condition);
        earn(seconds, -pricePerMinute / 60);
        return seconds;
    }

    /** Maximises each goal in turn, holding the earlier ones at their best. It runs until each optimum is proven. */
    CpSolver maximise(List<LinearExpr> goals) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1);
        for (LinearExpr goal : goals) {
            model.clearObjective();
            model.maximize(goal);
            CpSolverStatus status = solver.solve(model);
            if (status != CpSolverStatus.OPTIMAL) {
                throw new IllegalStateException(problem.id() + ": CP-SAT ended " + status + " " + model.validate());
            }
            model.addGreaterOrEqual(goal, solver.value(goal));
        }
        return solver;
    }
}
