package dev.ronda.dispatch.state;

import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.calendar.Layout;
import dev.ronda.solver.forecast.AlarmTally;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The alarms to plan for: the stated forecast, and the stated rates as corrected by the alarms really seen. */
final class Outlook {
    /** Rates are laid out no further ahead: a later day is planned again long before it comes. */
    private static final int MOST_DAYS = 7;

    private final Problem defined;
    private final Rows.@Nullable Learned learned;
    private final LocalDate today;
    private final LocalDate last;

    Outlook(State state) {
        defined = state.defined();
        learned = state.learned();
        today = LocalDate.ofEpochDay(state.count(Counter.TODAY));
        last = LocalDate.ofEpochDay(Math.min(state.count(Counter.LAID_OUT_THROUGH), today.toEpochDay() + MOST_DAYS));
    }

    static AlarmTally tally(Rows.Learned learned) {
        return AlarmTally.fromBytes(Base64.getDecoder().decode(learned.tally()));
    }

    List<PossibleAlarm> alarms() {
        List<PossibleAlarm> alarms = new ArrayList<>(defined.forecast());
        Problem stated =
                defined.toBuilder().contracts(List.of()).workers(List.of()).build();
        Supplier<Problem> informed = new Lazy<>(() -> learned == null
                ? stated
                : stated.toBuilder()
                        .rates(tally(learned).inform(defined).rates())
                        .build());
        // On the days of a stated forecast, learned rates would count the same alarms twice.
        Set<LocalDate> foretold = defined.forecast().stream()
                .flatMap(alarm -> Stream.of(alarm.from(), alarm.to()))
                .map(time -> LocalDate.ofInstant(time, defined.zone()))
                .collect(Collectors.toSet());
        // The last day's night shifts run into the day after it.
        for (LocalDate day = today; !day.isAfter(last.plusDays(1)); day = day.plusDays(1)) {
            alarms.addAll(Layout.day(foretold.contains(day) ? stated : informed.get(), day)
                    .forecast());
        }
        return List.copyOf(alarms);
    }
}
