package dev.ronda.solver.search;

import dev.ronda.solver.Method;
import dev.ronda.solver.SearchOptions;
import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.part.Part;
import dev.ronda.solver.scenario.Risk;
import java.util.List;

/** Sets each method up on a part. */
public final class Methods {
    private Methods() {}

    public static List<String> operators(Method method) {
        return Annealer.OPERATORS;
    }

    static Search create(Part part, Schedule schedule, Dice dice, SearchOptions options) {
        if (options.method() != Method.AUTO) {
            throw new IllegalArgumentException("method " + options.method() + " is not available yet; use auto");
        }
        return new Annealer(
                new Workshop(schedule, dice),
                Risk.forSteering(schedule, part.forecast(), options.lookahead()),
                options.disabledOperators());
    }
}
