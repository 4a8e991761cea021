package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Call;
import dev.ronda.dispatch.state.Duty;
import dev.ronda.dispatch.state.Ticket;
import dev.ronda.model.Job;
import dev.ronda.model.Stop;
import dev.ronda.model.message.Decision;
import dev.ronda.solver.live.Diversion;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses who answers one call, and sends them. */
final class Sending {
    /** A decision lists no more workers than this, the best first. */
    private static final int MOST_LISTED = 100;

    private final Step step;
    private final Routes routes;
    private final Ticket ticket;
    private final Call call;
    private final Candidates candidates;
    private final List<Offer> crew;

    /** @param chosen a worker whom an operator has picked */
    Sending(Step step, Call call, @Nullable String chosen) {
        this.step = step;
        this.call = call;
        routes = new Routes(step);
        ticket = step.ticket(call.job());
        boolean begun = call.orders().stream().anyMatch(Call.Order::arrived);
        Instant earliest = begun ? step.now : Times.later(step.now, step.earliestStart(ticket));
        candidates = new Candidates(
                step, ticket.job(), call, chosen, Times.later(earliest, Times.opening(ticket.job(), earliest)));
        crew = new CrewChoice(step, candidates, chosen).crew();
    }

    boolean possible() {
        return !crew.isEmpty();
    }

    /** Why nobody can go, as a sentence. */
    String obstacle() {
        Set<String> reasons =
                candidates.ruledOut().stream().map(Decision.RuledOut::reason).collect(Collectors.toSet());
        if (!candidates.offers().isEmpty() || reasons.contains("busy")) {
            return candidates.roles().size() > 1 ? "No whole crew is free." : "Everyone who could go is busy.";
        }
        return candidates.ruledOut().stream()
                .filter(out -> !out.reason().equals("off-shift"))
                .map(Decision.RuledOut::detail)
                .limit(3)
                .reduce((first, second) -> first + " " + second)
                .orElse("Nobody is on shift.");
    }

    String obstacleFor(String worker) {
        return candidates.ruledOut().stream()
                .filter(out -> out.worker().equals(worker))
                .findFirst()
                .map(Decision.RuledOut::detail)
                .orElse("No whole crew is free.");
    }

    /** Writes the audit record, whether or not anyone can go. */
    void record(String cause) {
        Map<String, Decision.Candidate> listed = new LinkedHashMap<>();
        crew.forEach(offer -> listed.put(offer.worker(), offer.candidate(true)));
        candidates.offers().forEach(offer -> listed.putIfAbsent(offer.worker(), offer.candidate(false)));
        step.decide(
                call.job(),
                cause,
                listed.values().stream().limit(MOST_LISTED).toList(),
                candidates.ruledOut().stream().limit(MOST_LISTED).toList(),
                crew.stream()
                        .flatMap(offer -> candidates.brokenBy(offer).stream())
                        .toList());
    }

    /** Stands down whoever is replaced, and only then reroutes, so that the call is never with two workers. */
    void send(String cause) {
        step.state.put(call.withRetry(null));
        Orders orders = new Orders(step);
        for (Call.Order order : call.orders()) {
            if (!order.arrived()
                    && crew.stream().noneMatch(offer -> offer.worker().equals(order.worker()))) {
                orders.release(call.job(), order.worker());
            }
        }
        for (Offer offer : crew) {
            if (offer.abandons() != null) {
                orders.release(offer.abandons(), offer.worker());
            }
            if (offer.interrupts() != null) {
                new Setbacks(step).interrupt(offer.interrupts(), call.job());
            }
        }
        crew.forEach(offer -> divert(offer, cause));
        record(cause);
    }

    private void divert(Offer offer, String cause) {
        Job job = ticket.job();
        Diversion diversion = offer.diversion();
        boolean begun = call.orders().stream().anyMatch(Call.Order::arrived);
        Stop stop = Stops.at(
                job, ticket.made().size() + (begun ? 0 : 1), offer.role(), diversion.arrival(), diversion.start());
        Duty duty = Movements.leaving(offer.duty(), offer.origin()).with(draft -> {
            draft.ordered =
                    Stream.concat(offer.first().stream(), Stream.of(stop)).toList();
            draft.planned = diversion.kept();
            draft.back = diversion.back();
        });
        routes.replace(duty);
        routes.leftOut(Stops.jobs(diversion.skipped()), "displaced", "It gave way to " + job.id() + ".");
        routes.settle(duty.id(), step.now, false);
        if (offer.role() == 0 && !job.parts().isEmpty()) {
            step.needsRepair(List.of(duty.id()));
        }
        new Agenda(step).damaged(duty.id());
        Call.Order before = call.orderOf(offer.worker());
        Call.Order order;
        if (before == null) {
            boolean estimated = step.travel()
                    .estimated(offer.origin().place(), step.region().placeOf(job));
            String command = step.reroute(offer.worker(), job, cause, diversion.arrival(), estimated);
            order = new Call.Order(offer.worker(), offer.role(), command, Call.Stage.SENT, Orders.answerBy(step));
        } else {
            order = new Call.Order(offer.worker(), offer.role(), before.command(), before.stage(), before.answerBy());
        }
        step.state.put(step.state.calls.require(job.id()).with(order));
        if (!step.settings.policy().replansDiversions()) {
            Stops.jobs(diversion.skipped()).stream()
                    .filter(id -> step.job(id).mandatory())
                    .forEach(id -> step.alertOnce(
                            AlertType.JOB_UNASSIGNED,
                            id + " is mandatory and gave way to " + job.id() + ".",
                            id,
                            null));
        }
    }
}
