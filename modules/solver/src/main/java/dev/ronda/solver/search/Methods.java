package dev.ronda.solver.search;

import dev.ronda.solver.Method;
import dev.ronda.solver.SearchOptions;
import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.Schedule;
import dev.ronda.solver.operator.Workshop;
import dev.ronda.solver.part.Part;
import dev.ronda.solver.scenario.Risk;
import java.util.List;
import java.util.Set;

/** Sets each method up on a part. */
public final class Methods {
    private Methods() {}

    public static List<String> operators(Method method) {
        return switch (method) {
            case AUTO -> Auto.OPERATORS;
            case SBILS -> Sbils.OPERATORS;
            case EILS -> Eils.OPERATORS;
            case ALNS -> Alns.OPERATORS;
        };
    }

    static Search create(Part part, Dice dice, SearchOptions options) {
        Schedule schedule = new Schedule(part.instance());
        Workshop shop = new Workshop(schedule, dice);
        Set<String> disabled = options.disabledOperators();
        Risk risk = options.method() == Method.SBILS
                ? Risk.ofScenarios(schedule, part.forecast(), options.lookahead(), options.seed())
                : Risk.forSteering(schedule, part.forecast(), options.lookahead());
        return switch (options.method()) {
            case AUTO -> new Auto(shop, risk, disabled);
            case SBILS -> new Sbils(shop, risk, disabled);
            case EILS -> new Eils(shop, risk, disabled);
            case ALNS -> new Alns(shop, risk, disabled);
        };
    }
}
