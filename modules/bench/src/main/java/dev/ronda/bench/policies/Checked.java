package dev.ronda.bench.policies;

import dev.ronda.model.Problem;
import dev.ronda.model.event.Event;
import dev.ronda.simulator.Run;
import dev.ronda.simulator.Setup;
import dev.ronda.simulator.Simulation;
import dev.ronda.simulator.Stage;
import dev.ronda.travel.TravelProvider;
import java.util.List;

/** No figure is reported from a run that broke a rule. */
final class Checked {
    private Checked() {}

    static Run run(Problem problem, List<Event> events, Setup setup) {
        return valid(Simulation.run(Stage.of(problem), events, TravelProvider.AS_STATED, setup));
    }

    static Run valid(Run run) {
        if (!run.driven().brokenRules().isEmpty()) {
            throw new IllegalStateException(run.driven().problem().id() + " broke rules: "
                    + run.driven().brokenRules());
        }
        return run;
    }
}
