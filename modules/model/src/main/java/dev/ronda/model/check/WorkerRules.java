package dev.ronda.model.check;

import dev.ronda.model.Break;
import dev.ronda.model.Region;
import dev.ronda.model.Roster;
import dev.ronda.model.Shift;
import dev.ronda.model.WeeklyHours;
import dev.ronda.model.Worker;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What makes a worker valid. */
final class WorkerRules {
    private WorkerRules() {}

    static void check(Worker worker, Region region, Scope at) {
        at.site("start", worker.start(), region);
        if (!worker.end().equals(worker.start())) {
            at.site("end", worker.end(), region);
        }
        at.names("territories", worker.territories());
        at.names("tools", worker.tools());
        at.amounts("skills", worker.skills());
        at.amounts("parts", worker.parts());
        at.range("firstShift", worker.firstShift(), 0, Limits.AMOUNT);
        for (int index = 0; index < worker.shifts().size(); index++) {
            shift(worker.shifts().get(index), at.in("shifts", index));
        }
        overlaps(worker.shifts(), at);
        at.atMost("roster", worker.roster().size(), Limits.ENTRIES, "entries");
        for (int index = 0; index < worker.roster().size(); index++) {
            roster(worker.roster().get(index), at.in("roster", index));
        }
    }

    static void hours(WeeklyHours hours, Scope at) {
        if (hours.days().isEmpty()) {
            at.fault("days", null, "has no day", "Give days such as \"mon-fri\", or leave it out for every day.");
        }
    }

    private static void shift(Shift shift, Scope at) {
        at.interval(shift.from(), shift.to());
        at.seconds("overtime", shift.overtime());
        Instant origin = at.origin();
        if (origin != null && Duration.between(origin, shift.to()).toSeconds() > Limits.SPAN_SECONDS) {
            at.fault("to", shift.to(), "is over 5 years after the first shift, at " + origin, "Plan a shorter time.");
        }
        at.atMost("breaks", shift.breaks().size(), Limits.BREAKS_PER_SHIFT, "breaks");
        for (int index = 0; index < shift.breaks().size(); index++) {
            Break rest = shift.breaks().get(index);
            at.in("breaks", index).interval(rest.from(), rest.to());
            at.in("breaks", index).seconds("duration", rest.duration());
        }
    }

    private static void overlaps(List<Shift> shifts, Scope at) {
        List<Integer> order = IntStream.range(0, shifts.size())
                .boxed()
                .sorted(Comparator.comparing(index -> shifts.get(index).from()))
                .toList();
        for (int rank = 1; rank < order.size(); rank++) {
            Instant end = shifts.get(order.get(rank - 1)).to();
            Instant start = shifts.get(order.get(rank)).from();
            if (start.isBefore(end)) {
                at.in("shifts", order.get(rank))
                        .fault("from", start, "is inside another shift, which ends at " + end, "Join or part them.");
            }
        }
    }

    private static void roster(Roster roster, Scope at) {
        hours(roster.hours(), at);
        at.seconds("overtime", roster.overtime());
        at.atMost("breaks", roster.breaks().size(), Limits.BREAKS_PER_SHIFT, "breaks");
        for (int index = 0; index < roster.breaks().size(); index++) {
            at.in("breaks", index).range("duration", roster.breaks().get(index).duration(), 0, 86_400);
        }
    }
}
