package dev.ronda.simulator.fleet;

import dev.ronda.model.Break;
import dev.ronda.model.Job;
import dev.ronda.model.Place;
import dev.ronda.model.Stop;
import dev.ronda.model.StopType;
import dev.ronda.model.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One worker through one shift. They follow their agenda, but break no rule for it: a stop that can no longer be made is
 * reported as failed, and a break that is about to lapse is taken.
 */
final class Driver {
    private static final int LOOK_AGAIN_SECONDS = 60;

    private final World world;
    private final String worker;
    private final Duty duty;
    private final Agenda agenda;
    private final Motion motion;
    private long busyUntil;
    private @Nullable Stop visit;
    private @Nullable Stop readyFor;
    private @Nullable Stop standby;

    Driver(World world, String worker, Duty duty, Agenda agenda, Motion motion) {
        this.world = world;
        this.worker = worker;
        this.duty = duty;
        this.agenda = agenda;
        this.motion = motion;
    }

    Duty duty() {
        return duty;
    }

    /** The stop that the worker could start now, if the rest of its crew were there. */
    @Nullable
    Stop readyFor() {
        return readyFor;
    }

    boolean worksOn(String job) {
        return visit != null && job.equals(visit.job());
    }

    /** Does what is due now. Returns when to be asked again, which may be now. */
    long step(long now) {
        readyFor = null;
        if (now < busyUntil) {
            return busyUntil;
        }
        finishVisit(now);
        motion.settle(now);
        List<Stop> stops = agenda.stopsLeft(duty.number(), stop -> isOver(stop, now));
        Stop next = stops.stream()
                .filter(stop -> stop.type() != StopType.BREAK)
                .findFirst()
                .orElse(null);
        if (!duty.isOut()) {
            return next == null ? Fleet.NEVER : setOut(next, now);
        }
        if (standby != null && (next == null || next.type() != StopType.STANDBY || !motion.isAt(placeOf(next)))) {
            endStandby(now);
        }
        Break planned = stops.isEmpty() || stops.get(0).type() != StopType.BREAK ? null : duty.breakOf(stops.get(0));
        long breakAt = Math.min(duty.lastBreakStart(), planned == null ? Fleet.NEVER : startOf(stops.get(0)));
        boolean finished = next == null && (duty.home() == null || motion.isAt(duty.home()));
        if (now >= breakAt && !finished) {
            Break lapsing = duty.breakDueBefore(now + 1);
            return rest(lapsing != null ? lapsing : Objects.requireNonNull(planned), now);
        }
        long wake = next == null ? goHome(now) : pursue(next, planned != null, now);
        return duty.isOut() ? Math.min(wake, breakAt) : wake;
    }

    /** Whether the call can be answered without breaking the shift's end or the call's windows. */
    boolean canAnswer(Job call, long now) {
        Place place = world.region().placeOf(call);
        long leave = visit != null && jobOf(visit).interruptible() ? now : Math.max(now, busyUntil);
        long start = world.jobs().earliestStart(call, motion.arrivalAt(place, leave));
        return duty.slack(place, start + call.duration(), call.kind().urgent()) >= 0;
    }

    /** How far a visit that starts now may overrun before it breaks a rule. */
    long overrunAllowed(Job job, long now) {
        long end = now + job.duration();
        long slack = duty.slack(world.region().placeOf(job), end, job.kind().urgent());
        return Math.max(0, Math.min(slack, duty.lastBreakStart() - end));
    }

    void begin(Job job, int number, long now, long end) {
        int role = Objects.requireNonNull(readyFor).role();
        readyFor = null;
        busyUntil = end;
        visit = new Stop(StopType.JOB, job.id(), number, role, job.site(), at(motion.arrival()), at(now), at(end));
        world.radio().send(now, header -> new Event.VisitStarted(header, worker, job.id()));
    }

    /** Leaves the visit in hand. It earns nothing, and is recorded as a wait. */
    void abandon(long now) {
        Stop left = Objects.requireNonNull(visit);
        if (left.site() != null) {
            duty.log(
                    new Stop(StopType.STANDBY, null, 0, 0, left.site(), left.arrival(), left.start(), at(now)),
                    placeOf(left));
        }
        visit = null;
        busyUntil = now;
    }

    private boolean isOver(Stop stop, long now) {
        return switch (stop.type()) {
            case JOB -> world.jobs().isMade(stop);
            case RESTOCK -> duty.restocked();
            case BREAK -> duty.breakOf(stop) == null;
            case STANDBY -> stop.end().getEpochSecond() <= now;
        };
    }

    private long setOut(Stop next, long now) {
        if (isUnknown(next)) {
            return Fleet.NEVER;
        }
        long leave = duty.departed() ? now : duty.earliestDeparture(Math.max(now, agenda.departure(duty.number())));
        if (leave > now) {
            return leave;
        }
        if (refuses(next, now)) {
            return now;
        }
        if (duty.departed()) {
            busyUntil = duty.resume(now);
        } else {
            duty.depart(now);
        }
        return now;
    }

    private long pursue(Stop stop, boolean breakFirst, long now) {
        if (isUnknown(stop)) {
            // Its ticket is still on the way; the fleet asks again when it comes.
            return now + LOOK_AGAIN_SECONDS < duty.closes(false) ? now + LOOK_AGAIN_SECONDS : giveUp(stop, now);
        }
        if (refuses(stop, now)) {
            return now;
        }
        Place place = placeOf(stop);
        if (!motion.isAt(place)) {
            return drive(place, Objects.requireNonNullElse(stop.job(), String.valueOf(stop.site())), now);
        }
        if (breakFirst) {
            return Fleet.NEVER;
        }
        if (stop.type() == StopType.STANDBY) {
            standby = standby != null ? standby : stop;
            return Math.min(stop.end().getEpochSecond(), now + Math.max(1, duty.slack(place, now, false)));
        }
        long start = earliestStart(stop, now);
        long end = start + durationOf(stop);
        Break lapsing = duty.breakDueBefore(end);
        if (lapsing != null) {
            return now < lapsing.from().getEpochSecond() ? lapsing.from().getEpochSecond() : rest(lapsing, now);
        }
        if (start > now) {
            return start;
        }
        if (stop.type() == StopType.RESTOCK) {
            duty.log(stop.withTimes(at(motion.arrival()), at(now), at(end)), place);
            busyUntil = end;
            return end;
        }
        readyFor = world.jobs().waitsForAnother(jobOf(stop)) ? null : stop;
        return now + Math.max(1, Math.min(LOOK_AGAIN_SECONDS, duty.slack(place, now + 1, false)));
    }

    private boolean refuses(Stop stop, long now) {
        String reason = obstacle(stop, now);
        if (reason != null) {
            giveUp(stop, now);
            String job = stop.job();
            if (job != null) {
                world.radio().send(now, header -> new Event.VisitFailed(header, worker, job, reason));
            }
        }
        return reason != null;
    }

    private long giveUp(Stop stop, long now) {
        agenda.refuse(stop);
        return now;
    }

    private @Nullable String obstacle(Stop stop, long now) {
        Place place = placeOf(stop);
        long arrival = arrivalAt(place, now);
        if (arrival >= Fleet.NEVER) {
            return "no road leads there";
        }
        if (stop.type() == StopType.JOB && stop.role() == 0 && !duty.carries(jobOf(stop))) {
            return "a tool or a part is missing";
        }
        long start = stop.type() == StopType.STANDBY ? arrival + 1 : earliestStart(stop, arrival);
        if (start >= Fleet.NEVER) {
            return "its window has closed";
        }
        if (duty.slack(place, start + durationOf(stop), false) >= 0) {
            return null;
        }
        boolean withCall = agenda.stopsLeft(duty.number(), other -> false).stream()
                .map(other -> world.jobs().find(other.job()))
                .anyMatch(job -> job != null && job.kind().urgent());
        // The plan may know a quicker way home than the direct one, or a wait that hides a break.
        boolean asPlanned = stop.type() != StopType.STANDBY
                && start <= startOf(stop)
                && agenda.plannedReturn(duty.number()) <= duty.closes(withCall);
        return asPlanned || duty.slack(place, start + durationOf(stop), withCall) >= 0
                ? null
                : "the shift would overrun";
    }

    private long goHome(long now) {
        Place home = duty.home();
        if (home != null && !motion.isAt(home) && arrivalAt(home, now) < Fleet.NEVER) {
            return drive(home, "home", now);
        }
        motion.halt(now);
        duty.returned(now);
        return Fleet.NEVER;
    }

    private long drive(Place place, String purpose, long now) {
        if (!motion.isBoundFor(place)) {
            long arrival = arrivalAt(place, now);
            long delay = world.noise().onDrive(purpose, duty.opens(), arrival - now);
            // Whoever is up against a limit hurries.
            while (delay > 0 && duty.slack(place, arrival + delay, false) < 0) {
                delay /= 2;
            }
            motion.drive(place, now, arrival + delay);
        }
        return motion.arrival();
    }

    private long arrivalAt(Place place, long now) {
        return Math.max(motion.arrivalAt(place, now), duty.earliestArrival(place));
    }

    private long rest(Break rest, long now) {
        endStandby(now);
        duty.rest(rest, now);
        motion.pause(now, rest.duration());
        busyUntil = now + rest.duration();
        return busyUntil;
    }

    private void finishVisit(long now) {
        if (visit != null) {
            Job job = jobOf(visit);
            duty.log(visit, placeOf(visit));
            duty.served(job, visit.role());
            visit = null;
            world.radio().send(now, header -> new Event.VisitCompleted(header, worker, job.id(), null));
        }
    }

    private void endStandby(long now) {
        if (standby != null) {
            duty.log(standby.withTimes(at(motion.arrival()), at(motion.arrival()), at(now)), placeOf(standby));
            standby = null;
        }
    }

    private long earliestStart(Stop stop, long arrival) {
        long time = Math.max(arrival, startOf(stop));
        return stop.type() == StopType.JOB ? world.jobs().earliestStart(jobOf(stop), time) : time;
    }

    private long durationOf(Stop stop) {
        return switch (stop.type()) {
            case JOB -> jobOf(stop).duration();
            case RESTOCK -> Duration.between(stop.start(), stop.end()).toSeconds();
            case BREAK, STANDBY -> 0;
        };
    }

    private boolean isUnknown(Stop stop) {
        String site = stop.site();
        return (site != null && !world.region().hasSite(site))
                || (stop.type() == StopType.JOB && world.jobs().find(stop.job()) == null);
    }

    private Job jobOf(Stop stop) {
        return Objects.requireNonNull(world.jobs().find(stop.job()));
    }

    private Place placeOf(Stop stop) {
        String site = stop.site();
        return site != null ? world.region().site(site).place() : world.region().placeOf(jobOf(stop));
    }

    private static long startOf(Stop stop) {
        return stop.start().getEpochSecond();
    }

    private static Instant at(long second) {
        return Instant.ofEpochSecond(second);
    }
}
