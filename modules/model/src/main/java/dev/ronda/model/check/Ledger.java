package dev.ronda.model.check;

import dev.ronda.model.Job;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Stop;
import dev.ronda.model.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the checker knows of the jobs, and what it has found so far. */
final class Ledger {
    final Region region;
    final Map<String, Job> jobs = new LinkedHashMap<>();
    /** Cancelled or cleared. A visit made to one must keep the rules, but earns nothing and is not owed. */
    final Set<String> withdrawn = new HashSet<>();

    final List<String> broken = new ArrayList<>();
    private final Map<String, Map<Integer, List<Attendance>>> visits = new HashMap<>();

    Ledger(Problem problem, List<Event> events) {
        region = new Region(problem);
        problem.jobs().forEach(this::open);
        Set<String> seen = new HashSet<>();
        for (Event event : events) {
            if (event.region().equals(problem.id())
                    && ProblemValidator.validate(event, region).isEmpty()
                    && seen.add(event.id())) {
                apply(event);
            }
        }
    }

    void require(boolean holds, String where, String rule) {
        if (!holds) {
            broken.add(where + ": " + rule);
        }
    }

    void attend(Job job, Stop stop, String worker) {
        visits.computeIfAbsent(job.id(), id -> new TreeMap<>())
                .computeIfAbsent(stop.visit(), number -> new ArrayList<>())
                .add(new Attendance(worker, stop.role(), stop.start()));
    }

    /** Who attends each visit to a job, by the visit's number. */
    Map<Integer, List<Attendance>> visitsTo(String job) {
        return visits.getOrDefault(job, Map.of());
    }

    private void apply(Event event) {
        if (event instanceof Event.TicketOpened opened) {
            open(EventJobs.ofTicket(opened.job(), event.time()));
        } else if (event instanceof Event.TicketUpdated updated) {
            open(EventJobs.ofTicket(updated.job(), event.time()));
        } else if (event instanceof Event.AlarmRaised alarm) {
            open(EventJobs.ofAlarm(alarm, region.problem()));
        } else if (event instanceof Event.TicketCancelled cancelled) {
            withdrawn.add(cancelled.job());
        } else if (event instanceof Event.AlarmCleared cleared) {
            withdrawn.add(cleared.job());
        }
    }

    private void open(Job job) {
        jobs.put(job.id(), job);
        withdrawn.remove(job.id());
    }

    record Attendance(String worker, int role, Instant start) {}
}
