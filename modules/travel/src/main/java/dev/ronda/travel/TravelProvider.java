package dev.ronda.travel;

import dev.ronda.model.Problem;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;

/** Gives each region its travel times. Providers come from configuration, never from a problem or an event. */
public interface TravelProvider {
    /** Uses the speed or the matrix that each problem states. */
    TravelProvider AS_STATED = problem -> problem.travel() instanceof Travel.Matrix matrix
            ? new MatrixTimes(problem.sites(), matrix)
            : new StraightLineTimes(((Travel.Speed) problem.travel()).kmh());

    TravelTimes timesFor(Problem problem);
}
