package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Call;
import dev.ronda.dispatch.state.Counter;
import dev.ronda.dispatch.state.Duty;
import dev.ronda.dispatch.state.State;
import dev.ronda.dispatch.state.Ticket;
import dev.ronda.model.Job;
import dev.ronda.model.ShiftId;
import dev.ronda.model.Stop;
import dev.ronda.model.Text;
import dev.ronda.model.event.Event;
import dev.ronda.model.message.Decision;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a person in the control room overrules. */
final class Operator {
    private final Step step;
    private final State state;

    Operator(Step step) {
        this.step = step;
        state = step.state;
    }

    /** Skills, territory and the end of a shift give way to an operator. The decision lists the rules broken. */
    void assign(Event.JobAssigned order) {
        Ticket ticket = state.tickets.get(order.job());
        Call call = state.calls.get(order.job());
        if (ticket == null) {
            step.reject(order, "unknown-job", "The region has no job " + Text.quoted(order.job()) + ".");
        } else if (!ticket.open()) {
            refuse(order, order.job() + " has been started, finished or cancelled.");
        } else if (call != null) {
            assignCall(order, call);
        } else {
            assignJob(order, ticket.job());
        }
    }

    void unpin(Event.JobUnpinned order) {
        Ticket ticket = state.tickets.get(order.job());
        if (ticket == null) {
            step.reject(order, "unknown-job", "The region has no job " + Text.quoted(order.job()) + ".");
        } else if (ticket.pin() != null) {
            pin(ticket.id(), null);
            step.needsRepair(state.holdersOf(ticket.id()));
            new Agenda(step).unplanned(ticket.id());
        }
    }

    void approve(LocalDate day) {
        List<Duty> held = state.duties().stream().filter(step::held).toList();
        state.set(Counter.APPROVED_THROUGH, Math.max(state.count(Counter.APPROVED_THROUGH), day.toEpochDay()));
        for (Duty duty : held) {
            if (!step.held(duty) && duty.phase() != Duty.Phase.OVER) {
                step.republish(duty.worker());
                if (!duty.shift().from().isAfter(step.now)) {
                    new Agenda(step).damaged(duty.id());
                }
            }
        }
    }

    private void assignCall(Event.JobAssigned order, Call call) {
        Sending sending = new Sending(step, call, order.worker());
        if (sending.possible()) {
            sending.send(order.id());
            pin(call.job(), order.pin() ? order.worker() : null);
        } else {
            refuse(order, sending.obstacleFor(order.worker()));
        }
    }

    private void assignJob(Event.JobAssigned order, Job job) {
        String worker = order.worker();
        Insertions insertions = new Insertions(step, job);
        Optional<Insertions.Insertion> trial = insertions.cheapest(worker);
        if (trial.isEmpty()) {
            refuse(order, insertions.whyNot(worker).detail());
            return;
        }
        Routes routes = new Routes(step);
        routes.withdraw(job.id());
        Insertions.Insertion insertion = insertions.cheapest(worker).orElse(trial.get());
        List<String> broken = insertions.obstacles(step.region().worker(worker)).stream()
                .map(Decision.RuledOut::detail)
                .toList();
        // Only a pin keeps a job where it breaks a rule, and only the search can bring a crew together.
        boolean alone = job.crew().size() == 1;
        pin(job.id(), order.pin() || !broken.isEmpty() || !alone ? worker : null);
        ShiftId id = insertion.duty().id();
        if (alone) {
            routes.redirect(insertion.duty());
            routes.leftOut(insertion.displaced(), "displaced", "It gave way to " + job.id() + ".");
            step.needsRepair(List.of(id));
            new Repairs(step).run();
            Stop stop = Stops.firstJob(state.duty(id).ahead());
            if (stop != null && Stops.serves(stop, job.id()) && state.duty(id).underWay()) {
                step.reroute(worker, job, order.id(), stop.arrival(), false);
            }
        }
        if (step.ticket(job.id()).pin() != null || job.visits() > 1) {
            new Agenda(step).unplanned(job.id());
        }
        Decision.Candidate chosen = new Decision.Candidate(
                worker, true, insertion.stop().arrival(), insertion.cost(), 0, insertion.displaced());
        step.decide(job.id(), order.id(), List.of(chosen), List.of(), broken);
    }

    private void pin(String job, @Nullable String worker) {
        state.put(step.ticket(job).with(draft -> draft.pin = worker));
    }

    private void refuse(Event.JobAssigned order, String why) {
        step.decide(
                order.job(),
                order.id(),
                List.of(),
                List.of(new Decision.RuledOut(order.worker(), "refused", why)),
                List.of(why));
        step.alert(
                AlertType.ASSIGNMENT_REFUSED,
                order.job() + " was not given to " + order.worker() + ". " + why,
                order.job(),
                order.worker());
    }
}
