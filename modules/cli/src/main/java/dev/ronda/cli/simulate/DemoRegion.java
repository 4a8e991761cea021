package dev.ronda.cli.simulate;

import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.event.Event;
import dev.ronda.simulator.generator.Calls;
import dev.ronda.simulator.generator.PatrolRegion;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The demo's own region: one busy night, whose first alarm comes within minutes. */
final class DemoRegion {
    private static final long SEED = 7;
    private static final Duration FIRST_ALARM = Duration.ofMinutes(4);

    private DemoRegion() {}

    static Problem problem() {
        return PatrolRegion.of(5, SEED)
                .withNights(1)
                .withCustomersPerCar(40)
                .withAlarmsPerCarNight(6)
                .problem()
                .toBuilder()
                .id("demo")
                .build();
    }

    static List<Event> alarms(Problem problem) {
        String riskiest = Collections.max(problem.forecast(), Comparator.comparingDouble(PossibleAlarm::probability))
                .site();
        List<Event> alarms = new ArrayList<>(Calls.alarms(problem, SEED));
        Instant time = problem.start().plus(FIRST_ALARM);
        Instant drawn = alarms.get(0).time();
        alarms.set(
                0,
                Event.AlarmRaised.atSite(
                        new Event.Header(alarms.get(0).id(), problem.id(), drawn.isBefore(time) ? drawn : time),
                        riskiest));
        return alarms;
    }
}
