package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Call;
import dev.ronda.dispatch.state.Duty;
import dev.ronda.dispatch.state.Rows;
import dev.ronda.dispatch.state.State;
import dev.ronda.dispatch.state.Ticket;
import dev.ronda.model.ShiftId;
import dev.ronda.model.Stop;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Visits that fail or are interrupted, and workers who drop out. */
final class Setbacks {
    /** A job is not tried again sooner after a failure. */
    private static final Duration RETRY = Duration.ofMinutes(30);

    private final Step step;
    private final State state;
    private final Routes routes;

    Setbacks(Step step) {
        this.step = step;
        state = step.state;
        routes = new Routes(step);
    }

    /** A call goes to the next best worker at once. Other work is planned again for later. */
    void fail(Duty duty, String job, String detail) {
        boolean call = state.calls.has(job);
        step.observe(Observation.Kind.VISIT_FAILED, duty.worker(), job);
        Stop inHand = duty.inHand();
        if (inHand != null && Stops.serves(inHand, job)) {
            undo(inHand, duty.worker());
        }
        state.put(step.ticket(job).with(draft -> {
            draft.failures++;
            draft.retry = call ? null : step.now.plus(RETRY);
            draft.pin = call ? null : draft.pin;
        }));
        routes.leftOut(List.of(job), "visit-failed", detail);
        routes.remove(duty.id(), job);
        Call open = state.calls.get(job);
        if (open != null) {
            state.put(open.without(duty.worker()).passingOver(duty.worker()).withRetry(null));
        }
        boolean givenUp = step.ticket(job).failures() >= Ticket.MOST_FAILURES;
        if (!call) {
            routes.withdraw(job);
            new Agenda(step).unplanned(job);
        } else if (givenUp) {
            new Orders(step).recall(job);
        }
        new Orders(step).closeIfOver(job);
        if (givenUp || step.job(job).mandatory()) {
            step.alert(
                    AlertType.VISIT_FAILED,
                    (givenUp ? "After " + Ticket.MOST_FAILURES + " failures nobody else will be sent. " : "") + detail,
                    job,
                    duty.worker());
        }
    }

    /** A call takes a worker off a visit in hand, and with it their partners. The visit is owed again. */
    void interrupt(Stop visit, String call) {
        String job = Stops.jobOf(visit);
        if (step.ticket(job).made().size() >= visit.visit()) {
            undo(visit, null);
            routes.leftOut(List.of(job), "displaced", "It was interrupted for " + call + ".");
        }
    }

    void availability(String worker, boolean available, Instant time) {
        Rows.Availability before = state.availability.get(worker);
        if (before != null && time.isBefore(before.time())) {
            return;
        }
        boolean changes = available != step.available(worker);
        state.availability.put(worker, new Rows.Availability(available, time));
        if (!changes) {
            return;
        }
        for (Duty duty : state.dutiesOf(worker)) {
            if (available) {
                new Agenda(step).damaged(duty.id());
            } else {
                vacate(duty.id(), "worker-unavailable", worker + " went off duty.");
            }
        }
    }

    /** Takes all work off a shift, but for ordinary work in hand, which stays until it is reported. */
    void vacate(ShiftId id, String code, String detail) {
        Stop inHand = state.duty(id).inHand();
        if (inHand != null && step.isCall(inHand)) {
            undo(inHand, null);
        }
        for (String job : Stops.jobs(
                state.duty(id).ordered().stream().filter(step::isOrder).toList())) {
            if (state.calls.has(job)) {
                new Orders(step).release(job, id.worker());
            } else {
                routes.remove(id, job);
            }
        }
        clearPlan(id, code, detail);
    }

    void clearPlan(ShiftId id, String code, String detail) {
        Duty duty = state.duty(id);
        Agenda agenda = new Agenda(step);
        agenda.forget(id);
        if (!duty.planned().isEmpty()) {
            Stops.jobs(duty.planned()).stream()
                    .filter(job -> Routes.headingFor(duty, job))
                    .forEach(job -> step.standDown(id.worker(), job));
            routes.redirect(duty.with(draft -> draft.planned = List.of()));
            routes.settle(id, step.now, false);
            routes.leftOut(Stops.jobs(duty.planned()), code, detail);
            Stops.jobs(duty.planned()).forEach(agenda::unplanned);
        }
    }

    /** Takes a begun visit from everyone who is at it. All but {@code informed} are told to stand down. */
    void undo(Stop visit, @Nullable String informed) {
        String job = Stops.jobOf(visit);
        List<ShiftId> crew = state.holdersOf(job).stream()
                .filter(id -> Stops.serves(state.duty(id).inHand(), job))
                .toList();
        for (ShiftId id : crew) {
            if (!id.worker().equals(informed)) {
                step.standDown(id.worker(), job);
            }
            routes.replace(state.duty(id).with(draft -> {
                draft.inHand = null;
                draft.since = Times.later(step.now, draft.since);
            }));
        }
        boolean partlyDone = state.duties().stream()
                .flatMap(duty -> duty.done().stream())
                .anyMatch(stop -> Stops.serves(stop, job)
                        && stop.visit() == visit.visit()
                        && !stop.start().isBefore(step.ticket(job).updated()));
        if (!partlyDone && visit.visit() <= step.ticket(job).made().size()) {
            state.put(step.ticket(job).with(draft -> draft.made.remove(visit.visit() - 1)));
        }
        Call call = state.calls.get(job);
        if (call != null) {
            state.put(crew.stream().map(ShiftId::worker).reduce(call, Call::without, (first, second) -> second));
            new Orders(step).recall(job);
        } else {
            routes.withdraw(job);
            new Agenda(step).unplanned(job);
        }
        step.needsRepair(state.followersOf(job).stream()
                .flatMap(follower -> state.holdersOf(follower).stream())
                .toList());
        for (ShiftId id : crew) {
            routes.settle(id, step.now, true);
            new Agenda(step).damaged(id);
        }
    }
}
