package dev.ronda.travel;

import dev.ronda.model.Problem;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;
import java.util.List;

/** Gives each region its travel times. Providers come from configuration, never from a problem or an event. */
public interface TravelProvider {
    /** Uses the speed or the matrix that each problem states. */
    TravelProvider AS_STATED = problem -> problem.travel() instanceof Travel.Matrix matrix
            ? new MatrixTimes(problem.sites(), matrix)
            : new StraightLineTimes(((Travel.Speed) problem.travel()).kmh());

    TravelTimes timesFor(Problem problem);

    /** The streets around a problem's places, simplified for drawing, largest first. Empty without a road file. */
    default List<Street> streets(Problem problem) {
        return List.of();
    }
}
