package dev.ronda.simulator;

import dev.ronda.model.Job;
import dev.ronda.model.JobKind;
import dev.ronda.model.Plan;
import dev.ronda.model.Problem;
import dev.ronda.model.Route;
import dev.ronda.model.Stop;
import dev.ronda.model.StopType;
import dev.ronda.model.Summary;
import dev.ronda.model.TravelTimes;
import dev.ronda.model.Unassigned;
import dev.ronda.model.check.PlanChecker;
import dev.ronda.model.check.Verdict;
import dev.ronda.model.event.Event;
import dev.ronda.simulator.fleet.Fleet;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a fleet really did, judged by the plan checker.
 *
 * @param problem the region with every job that came up and was not withdrawn
 * @param brokenRules empty, unless an operator's assignment or a fault made the fleet break a rule
 */
public record Driven(Problem problem, Plan plan, List<String> brokenRules, Responses responses, double metres) {
    public Driven {
        brokenRules = List.copyOf(brokenRules);
    }

    /** {@code events} are all that happened to the region from outside. */
    public static Driven of(Problem region, TravelTimes travel, Fleet fleet, List<Event> events, long planVersion) {
        Set<String> withdrawn = withdrawn(events);
        List<Route> routes = fleet.driven();
        Map<String, List<Stop>> visits = visits(routes);
        List<Job> jobs = fleet.jobs();
        Map<String, Job> mergedInto = mergedAlarms(jobs, visits);
        List<Unassigned> unassigned = new ArrayList<>();
        List<Long> responses = new ArrayList<>();
        int calls = 0;
        int inTime = 0;
        for (Job job : jobs) {
            Job earlier = mergedInto.get(job.id());
            int left = job.visits() - visits.getOrDefault(job.id(), List.of()).size();
            if (left > 0 && !withdrawn.contains(job.id())) {
                unassigned.add(
                        earlier != null
                                ? new Unassigned(
                                        job.id(), left, "merged", "The visit to " + earlier.id() + " answered it.")
                                : new Unassigned(
                                        job.id(), left, "not-driven", "No route came to it before the run ended."));
            }
            List<Stop> made = visits.getOrDefault((earlier != null ? earlier : job).id(), List.of());
            Instant raised = job.raised();
            if (job.kind().urgent() && raised != null && !(made.isEmpty() && withdrawn.contains(job.id()))) {
                calls++;
                if (!made.isEmpty()) {
                    responses.add(Math.max(
                            0, Duration.between(raised, made.get(0).start()).toSeconds()));
                    inTime += made.get(0).start().isAfter(Objects.requireNonNull(region.dueOf(job))) ? 0 : 1;
                }
            }
        }
        Problem problem = region.toBuilder()
                .jobs(jobs.stream()
                        .filter(job -> !withdrawn.contains(job.id()) && !mergedInto.containsKey(job.id()))
                        .toList())
                .build();
        List<Route> kept =
                routes.stream().map(route -> without(withdrawn, route)).toList();
        Verdict verdict = PlanChecker.checkRules(
                problem, travel, new Plan(region.id(), planVersion, kept, unassigned, Summary.EMPTY), List.of());
        Plan plan = new Plan(region.id(), planVersion, kept, unassigned, verdict.summary());
        return new Driven(
                problem, plan, verdict.brokenRules(), new Responses(calls, responses, inTime), fleet.metres());
    }

    private static Set<String> withdrawn(List<Event> events) {
        Set<String> withdrawn = new HashSet<>();
        for (Event event : events) {
            if (event instanceof Event.TicketCancelled cancelled) {
                withdrawn.add(cancelled.job());
            } else if (event instanceof Event.AlarmCleared cleared) {
                withdrawn.add(cleared.job());
            } else if (event instanceof Event.TicketOpened opened) {
                withdrawn.remove(opened.job().id());
            }
        }
        return withdrawn;
    }

    private static Map<String, List<Stop>> visits(List<Route> routes) {
        return routes.stream()
                .flatMap(route -> route.stops().stream())
                .filter(stop -> stop.type() == StopType.JOB && stop.role() == 0)
                .sorted(Comparator.comparing(Stop::start))
                .collect(Collectors.groupingBy(stop -> Objects.requireNonNull(stop.job())));
    }

    /** An alarm that repeats while someone is at its site or on the way gets no visit of its own. */
    private static Map<String, Job> mergedAlarms(List<Job> jobs, Map<String, List<Stop>> visits) {
        Map<String, Job> mergedInto = new HashMap<>();
        Map<String, Job> lastServed = new HashMap<>();
        for (Job job : jobs) {
            String site = job.site();
            Instant raised = job.raised();
            if (job.kind() != JobKind.ALARM || site == null || raised == null) {
                continue;
            }
            Job earlier = lastServed.get(site);
            if (visits.containsKey(job.id())) {
                lastServed.put(site, job);
            } else if (earlier != null
                    && !Objects.requireNonNull(visits.get(earlier.id()))
                            .get(0)
                            .end()
                            .isBefore(raised)) {
                mergedInto.put(job.id(), earlier);
            }
        }
        return mergedInto;
    }

    /** A withdrawn job is no longer in the region, so time spent on it shows as a wait. */
    private static Route without(Set<String> withdrawn, Route route) {
        List<Stop> stops = new ArrayList<>();
        for (Stop stop : route.stops()) {
            if (!withdrawn.contains(stop.job())) {
                stops.add(stop);
            } else if (stop.site() != null) {
                stops.add(
                        new Stop(StopType.STANDBY, null, 0, 0, stop.site(), stop.arrival(), stop.start(), stop.end()));
            }
        }
        return new Route(route.worker(), route.shift(), route.departure(), route.back(), stops);
    }
}
