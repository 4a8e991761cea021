package dev.ronda.model.calendar;

import dev.ronda.model.Break;
import dev.ronda.model.Problem;
import dev.ronda.model.Roster;
import dev.ronda.model.Shift;
import dev.ronda.model.Window;
import dev.ronda.model.Worker;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns rosters into shifts. */
final class RosterShifts {
    private RosterShifts() {}

    /** The shifts that begin on {@code day}, by worker. */
    static Map<String, List<Shift>> on(Problem problem, LocalDate day) {
        LocalClock clock = new LocalClock(problem.zone());
        Map<String, List<Shift>> shifts = new TreeMap<>();
        for (Worker worker : problem.workers()) {
            List<Shift> own = worker.roster().stream()
                    .filter(roster -> roster.hours().days().contains(day.getDayOfWeek()))
                    .map(roster -> shift(roster, day, clock))
                    .filter(shift -> shift.to().isAfter(shift.from()))
                    .sorted(Comparator.comparing(Shift::from))
                    .toList();
            if (!own.isEmpty()) {
                shifts.put(worker.id(), own);
            }
        }
        return shifts;
    }

    private static Shift shift(Roster roster, LocalDate day, LocalClock clock) {
        LocalDateTime begins = day.atTime(roster.hours().from());
        List<Break> breaks = new ArrayList<>();
        for (Roster.DailyBreak rest : roster.breaks()) {
            LocalDateTime from = next(begins, rest.from());
            breaks.add(new Break(clock.at(from), clock.at(next(from, rest.to())), rest.duration()));
        }
        breaks.sort(Comparator.comparing(Break::from));
        Window hours = clock.opening(roster.hours(), day);
        return new Shift(hours.from(), hours.to(), roster.overtime(), breaks);
    }

    private static LocalDateTime next(LocalDateTime from, LocalTime time) {
        LocalDateTime sameDay = from.with(time);
        return sameDay.isBefore(from) ? sameDay.plusDays(1) : sameDay;
    }
}
