package dev.ronda.model.calendar;

import dev.ronda.model.Job;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.Shift;
import dev.ronda.model.Worker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What some days bring to a region. {@code shifts} are by worker, in order of time. */
public record Additions(List<Job> jobs, Map<String, List<Shift>> shifts, List<PossibleAlarm> forecast) {
    public Additions {
        jobs = List.copyOf(jobs);
        shifts = Collections.unmodifiableMap(new TreeMap<>(shifts));
        forecast = List.copyOf(forecast);
    }

    /**
     * Appends these to a problem, so its shifts keep their numbers. What the problem already has wins: a job with the
     * same id, or a shift that overlaps a new one, which is how one day of a roster is overridden.
     */
    public Problem addTo(Problem problem) {
        Map<String, Job> allJobs = new LinkedHashMap<>();
        Stream.concat(problem.jobs().stream(), jobs.stream()).forEach(job -> allJobs.putIfAbsent(job.id(), job));
        Set<PossibleAlarm> known = new HashSet<>(problem.forecast());
        List<PossibleAlarm> allForecast = new ArrayList<>(problem.forecast());
        forecast.stream().filter(entry -> !known.contains(entry)).forEach(allForecast::add);
        return problem.toBuilder()
                .jobs(List.copyOf(allJobs.values()))
                .workers(problem.workers().stream().map(this::addTo).toList())
                .forecast(allForecast)
                .build();
    }

    private Worker addTo(Worker worker) {
        List<Shift> all = new ArrayList<>(worker.shifts());
        for (Shift shift : shifts.getOrDefault(worker.id(), List.of())) {
            if (all.stream()
                    .noneMatch(other ->
                            other.from().isBefore(shift.to()) && shift.from().isBefore(other.to()))) {
                all.add(shift);
            }
        }
        return worker.toBuilder().shifts(all).build();
    }

    static Additions join(List<Additions> parts) {
        List<Job> jobs = new ArrayList<>();
        Map<String, List<Shift>> shifts = new TreeMap<>();
        List<PossibleAlarm> forecast = new ArrayList<>();
        for (Additions part : parts) {
            jobs.addAll(part.jobs);
            part.shifts.forEach((worker, own) ->
                    shifts.computeIfAbsent(worker, id -> new ArrayList<>()).addAll(own));
            forecast.addAll(part.forecast);
        }
        return new Additions(jobs, shifts, forecast);
    }
}
