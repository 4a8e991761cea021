package dev.ronda.solver;

import dev.ronda.model.Internal;
import dev.ronda.model.Plan;
import dev.ronda.model.Problem;
import dev.ronda.model.Route;
import dev.ronda.model.TravelTimes;
import dev.ronda.travel.TravelProvider;
import java.util.List;

/** Plans a valid problem whose contracts and rosters have been laid out as jobs and shifts. */
@SuppressWarnings("DoNotCallSuggester")
public final class Planner {
    private Planner() {}

    /** Plans with the travel times that the problem states. */
    public static Plan plan(Problem problem, SearchOptions options) {
        return plan(problem, TravelProvider.AS_STATED.timesFor(problem), List.of(), options);
    }

    /** Plans from {@code earlier} routes, which may be empty, stale or late: what still fits is kept as a start. */
    public static Plan plan(Problem problem, TravelTimes travel, List<Route> earlier, SearchOptions options) {
        throw new UnsupportedOperationException("the search is not written yet");
    }

    /** The names of the operators that a method can do without. */
    @Internal
    public static List<String> operators(Method method) {
        throw new UnsupportedOperationException("the search is not written yet");
    }
}
