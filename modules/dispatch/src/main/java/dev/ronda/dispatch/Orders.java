package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Call;
import dev.ronda.dispatch.state.State;
import dev.ronda.model.Text;
import dev.ronda.model.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What becomes of a command: it is accepted, declined, left unanswered, carried out or taken back. */
final class Orders {
    private final Step step;
    private final State state;

    Orders(Step step) {
        this.step = step;
        state = step.state;
    }

    static @Nullable Instant answerBy(Scene scene) {
        Duration timeout = scene.settings.acceptTimeout();
        return timeout.isZero() ? null : scene.now.plusSeconds(Math.max(1, timeout.toSeconds()));
    }

    /** An answer to a command that has been taken back or carried out changes nothing. */
    void answer(Event event, String worker, String command, boolean accepted) {
        for (Call call : state.calls.values()) {
            Call.Order order = call.orderOf(worker);
            if (order != null && command.equals(order.command()) && !order.arrived()) {
                if (accepted) {
                    state.put(call.with(order.at(Call.Stage.ACCEPTED)));
                } else {
                    passOver(call.job(), worker);
                }
                return;
            }
        }
        if (!step.mayHaveSent(command)) {
            step.reject(event, "unknown-command", "No command " + Text.quoted(command) + " was sent.");
        }
    }

    /** Sends the next best worker. If there is none the order stands, since its worker may be driving there. */
    void expire(String job, Call.Order order) {
        String worker = order.worker();
        step.alertOnce(
                AlertType.COMMAND_UNANSWERED, worker + " has not answered the command for " + job + ".", job, worker);
        Call call = state.calls.require(job);
        Sending instead =
                worker.equals(step.ticket(job).pin()) ? null : new Sending(step, call.passingOver(worker), null);
        if (instead != null && instead.possible()) {
            instead.send(call.cause());
        } else {
            state.put(call.with(new Call.Order(worker, order.role(), order.command(), order.stage(), answerBy(step))));
        }
    }

    /** Takes a call from a worker who will not do it, and keeps it from coming straight back to them. */
    void passOver(String job, String worker) {
        release(job, worker);
        state.put(state.calls.require(job).passingOver(worker).withRetry(null));
        state.put(step.ticket(job).with(draft -> draft.pin = null));
    }

    /** Takes back an order. The call joins the queue again. */
    void release(String job, String worker) {
        step.standDown(worker, job);
        state.put(state.calls.require(job).without(worker));
        state.holdersOf(job).stream()
                .filter(id -> id.worker().equals(worker))
                .forEach(id -> new Routes(step).remove(id, job));
    }

    /** Takes back every order whose worker has not arrived. */
    void recall(String job) {
        Call call = state.calls.get(job);
        if (call != null) {
            call.orders().stream().filter(order -> !order.arrived()).forEach(order -> release(job, order.worker()));
            closeIfOver(job);
        }
    }

    /** Whoever else was sent for the role stands down. */
    void arrived(String job, String worker, int role) {
        Call call = state.calls.get(job);
        if (call == null) {
            return;
        }
        call.orders().stream()
                .filter(order -> order.role() == role && !order.worker().equals(worker) && !order.arrived())
                .forEach(order -> release(job, order.worker()));
        Call.Order own = call.orderOf(worker);
        state.put(state.calls
                .require(job)
                .with(new Call.Order(worker, role, own == null ? null : own.command(), Call.Stage.ON_SITE, null)));
    }

    void finished(String job, String worker) {
        Call call = state.calls.get(job);
        Call.Order order = call == null ? null : call.orderOf(worker);
        if (call != null && order != null) {
            state.put(call.with(order.at(Call.Stage.DONE)));
            closeIfOver(job);
        }
    }

    /** A call is over when nobody is at work on it or on the way. If it is still owed a visit, it queues again. */
    void closeIfOver(String job) {
        Call call = state.calls.get(job);
        if (call == null || call.orders().stream().anyMatch(order -> order.stage() != Call.Stage.DONE)) {
            return;
        }
        if (step.ticket(job).open() && step.job(job).kind().urgent()) {
            state.put(new Call(job, call.cause(), List.of(), call.passedOver(), call.repeats(), call.retry()));
        } else {
            state.calls.remove(job);
        }
    }
}
