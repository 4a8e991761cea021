package dev.ronda.model.calendar;

import dev.ronda.model.Job;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.Shift;
import dev.ronda.model.Window;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Lays a valid problem's contracts, rosters and rates out over local days. Hours belong to the day they open on. */
public final class Layout {
    private Layout() {}

    /** Whether the problem has anything to lay out. */
    public static boolean recurs(Problem problem) {
        return !problem.contracts().isEmpty()
                || !problem.rates().isEmpty()
                || problem.workers().stream()
                        .anyMatch(worker -> !worker.roster().isEmpty());
    }

    /**
     * The problem over its whole horizon, with nothing recurring left. Rates cover the shifts, whether those are
     * rostered or listed.
     *
     * @param today the first day, unless the problem's horizon names one
     */
    public static Problem horizon(Problem problem, LocalDate today) {
        if (!recurs(problem)) {
            return problem;
        }
        LocalDate first = Objects.requireNonNullElse(problem.horizon().from(), today);
        Occurrences occurrences = new Occurrences(problem);
        List<Additions> days = first.datesUntil(first.plusDays(problem.horizon().days()))
                .map(day -> new Additions(
                        day.equals(first) ? occurrences.current(day) : occurrences.beginning(day),
                        RosterShifts.on(problem, day),
                        List.of()))
                .toList();
        Problem staffed = Additions.join(days).addTo(problem);
        return new Additions(List.of(), Map.of(), forecastOverShifts(staffed))
                .addTo(staffed).toBuilder()
                        .contracts(List.of())
                        .rates(List.of())
                        .workers(staffed.workers().stream()
                                .map(worker ->
                                        worker.toBuilder().roster(List.of()).build())
                                .toList())
                        .build();
    }

    /**
     * Starts a rolling horizon: what is not yet over at {@code now}, up to the end of that local day. It includes last
     * night's hours and periods under way. Go on with {@link #day} from the next day.
     */
    public static Additions start(Problem problem, Instant now) {
        LocalDate today = new LocalClock(problem.zone()).dayOf(now);
        LocalDate yesterday = today.minusDays(1);
        Occurrences occurrences = new Occurrences(problem);
        Additions all = Additions.join(List.of(
                new Additions(occurrences.current(yesterday), RosterShifts.on(problem, yesterday), List.of()),
                day(problem, today)));
        Map<String, List<Shift>> shifts = new TreeMap<>();
        all.shifts()
                .forEach((worker, own) -> shifts.put(
                        worker,
                        own.stream().filter(shift -> shift.to().isAfter(now)).toList()));
        List<Job> open = all.jobs().stream()
                .filter(job ->
                        job.windows().stream().anyMatch(window -> window.to().isAfter(now)))
                .toList();
        Set<String> over = all.jobs().stream().map(Job::id).collect(Collectors.toCollection(HashSet::new));
        open.forEach(job -> over.remove(job.id()));
        return new Additions(
                open.stream().map(job -> withoutWaitingFor(over, job)).toList(),
                shifts,
                all.forecast().stream().filter(entry -> entry.to().isAfter(now)).toList());
    }

    /** What one more day brings: the jobs whose period begins on it, its shifts and its forecast. */
    public static Additions day(Problem problem, LocalDate day) {
        return new Additions(
                new Occurrences(problem).beginning(day), RosterShifts.on(problem, day), RateEntries.on(problem, day));
    }

    /** The id of the contract that a job would be an occurrence of; empty for an id of any other form. */
    public static Optional<String> contractOf(String jobId) {
        int at = jobId.lastIndexOf('@');
        return at > 0 && jobId.substring(at + 1).matches("\\d{4}-\\d\\d-\\d\\d")
                ? Optional.of(jobId.substring(0, at))
                : Optional.empty();
    }

    private static Job withoutWaitingFor(Set<String> over, Job job) {
        return job.toBuilder()
                .after(job.after().stream()
                        .filter(after -> !over.contains(after.job()))
                        .toList())
                .build();
    }

    private static List<PossibleAlarm> forecastOverShifts(Problem problem) {
        LocalClock clock = new LocalClock(problem.zone());
        Map<LocalDate, Set<Window>> staffed = new TreeMap<>();
        for (Worker worker : problem.rates().isEmpty() ? List.<Worker>of() : problem.workers()) {
            for (Shift shift : worker.shifts()) {
                clock.dayOf(shift.from())
                        .datesUntil(clock.dayOf(shift.to()).plusDays(1))
                        .forEach(day -> staffed.computeIfAbsent(day, key -> new HashSet<>())
                                .add(new Window(shift.from(), shift.to())));
            }
        }
        List<PossibleAlarm> forecast = new ArrayList<>();
        staffed.forEach((day, shifts) -> RateEntries.on(problem, day).stream()
                .filter(entry -> shifts.stream()
                        .anyMatch(shift -> shift.from().isBefore(entry.to())
                                && entry.from().isBefore(shift.to())))
                .forEach(forecast::add));
        return forecast;
    }
}
