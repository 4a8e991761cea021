package dev.ronda.model.calendar;

import dev.ronda.model.Contract;
import dev.ronda.model.Job;
import dev.ronda.model.Precedence;
import dev.ronda.model.Problem;
import dev.ronda.model.WeeklyHours;
import dev.ronda.model.Window;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Turns contracts into jobs. A job's id is its contract's, then {@code @} and the first day of its period. */
final class Occurrences {
    /** Periods with no stated start count from this Monday, so they do not depend on when a region was defined. */
    private static final LocalDate ANCHOR = LocalDate.of(1970, 1, 5);

    private final LocalClock clock;
    private final Map<String, Contract> contracts = new LinkedHashMap<>();

    Occurrences(Problem problem) {
        clock = new LocalClock(problem.zone());
        problem.contracts().forEach(contract -> contracts.put(contract.job().id(), contract));
    }

    /** The jobs whose period begins on {@code day}. */
    List<Job> beginning(LocalDate day) {
        return jobs(day, contract -> periodStart(contract, day).equals(day));
    }

    /** The jobs whose period holds {@code day}, with the windows that open from then on. */
    List<Job> current(LocalDate day) {
        return jobs(day, contract -> true);
    }

    private List<Job> jobs(LocalDate day, Predicate<Contract> wanted) {
        List<Job> jobs = new ArrayList<>();
        for (Contract contract : contracts.values()) {
            List<Window> windows = wanted.test(contract) ? windows(contract, day) : List.of();
            if (!windows.isEmpty()) {
                Job template = contract.job();
                boolean hasDeadline = contract.everyDays() > 1 || template.frequency() != null;
                jobs.add(template.toBuilder()
                        .id(id(contract, day))
                        .windows(windows)
                        .due(hasDeadline ? windows.get(windows.size() - 1).to() : null)
                        .after(after(template, day))
                        .build());
            }
        }
        return jobs;
    }

    /** A contract follows the other's occurrence of the same day, and is free on days when there is none. */
    private List<Precedence> after(Job template, LocalDate day) {
        List<Precedence> after = new ArrayList<>();
        for (Precedence precedence : template.after()) {
            Contract other = contracts.get(precedence.job());
            if (other == null) {
                after.add(precedence);
            } else if (!windows(other, day).isEmpty()) {
                after.add(new Precedence(id(other, day), precedence.minGap()));
            }
        }
        return after;
    }

    private List<Window> windows(Contract contract, LocalDate from) {
        LocalDate starts = contract.starts();
        LocalDate ends = contract.ends();
        List<Window> windows = new ArrayList<>();
        if (starts != null && from.isBefore(starts)) {
            return windows;
        }
        LocalDate next = periodStart(contract, from).plusDays(contract.everyDays());
        for (LocalDate day = from; day.isBefore(next) && (ends == null || !day.isAfter(ends)); day = day.plusDays(1)) {
            if (contract.hours().days().contains(day.getDayOfWeek())) {
                windows.add(window(contract.hours(), day));
            }
        }
        return windows;
    }

    /** The visit is still owed when a clock change skips all of its hours, so they move to just after the change. */
    private Window window(WeeklyHours hours, LocalDate day) {
        Window window = clock.opening(hours, day);
        if (window.to().isAfter(window.from())) {
            return window;
        }
        Window nominal = new LocalClock(ZoneOffset.UTC).opening(hours, day);
        return new Window(window.from(), window.from().plus(Duration.between(nominal.from(), nominal.to())));
    }

    private static String id(Contract contract, LocalDate day) {
        return contract.job().id() + "@" + periodStart(contract, day);
    }

    private static LocalDate periodStart(Contract contract, LocalDate day) {
        long days = ChronoUnit.DAYS.between(Objects.requireNonNullElse(contract.starts(), ANCHOR), day);
        return day.minusDays(Math.floorMod(days, contract.everyDays()));
    }
}
