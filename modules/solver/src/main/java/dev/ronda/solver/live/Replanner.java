package dev.ronda.solver.live;

import dev.ronda.model.TravelTimes;
import dev.ronda.solver.Lookahead;
import dev.ronda.solver.SearchOptions;
import java.util.List;

/** Repairs and improves what is left of a horizon. A job that no shift can take comes back in a part with no shifts. */
@SuppressWarnings("DoNotCallSuggester")
public final class Replanner {
    private Replanner() {}

    /**
     * Retimes the planned routes in their order and drops what no longer fits, optional work before mandatory work. It
     * adds nothing but the breaks and the restock that are owed, and gives no reasons. Deterministic and quick.
     */
    public static List<PartPlan> retime(Situation situation, TravelTimes travel, Scope scope, Lookahead lookahead) {
        throw new UnsupportedOperationException("the search is not written yet");
    }

    /** Retimes, inserts what is worth inserting, searches as long as {@code options} say, and gives reasons. */
    public static List<PartPlan> search(Situation situation, TravelTimes travel, Scope scope, SearchOptions options) {
        throw new UnsupportedOperationException("the search is not written yet");
    }
}
