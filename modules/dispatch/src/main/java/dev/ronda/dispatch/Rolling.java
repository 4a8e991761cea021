package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Counter;
import dev.ronda.dispatch.state.Duty;
import dev.ronda.dispatch.state.Rows;
import dev.ronda.dispatch.state.State;
import dev.ronda.dispatch.state.Table;
import dev.ronda.dispatch.state.Ticket;
import dev.ronda.model.Job;
import dev.ronda.model.Problem;
import dev.ronda.model.ShiftId;
import dev.ronda.model.Worker;
import dev.ronda.model.calendar.Additions;
import dev.ronda.model.calendar.Layout;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the day: finished work leaves the state, unserved work gains priority, and a new day comes in. */
final class Rolling {
    /** Finished work stays this long, for the console and for late reports. */
    private static final Duration KEPT = Duration.ofDays(1);

    private static final int MOST_CARRIED = 20;
    private static final String PASSED_ON = "passed-on";

    private final Step step;
    private final State state;
    private final Instant cutoff;

    Rolling(Step step) {
        this.step = step;
        state = step.state;
        cutoff = step.now.minus(KEPT);
    }

    static Instant nextDay(Scene scene) {
        return LocalDate.ofEpochDay(scene.state.count(Counter.TODAY) + 1)
                .atStartOfDay(scene.state.defined().zone())
                .toInstant();
    }

    void roll() {
        long today = step.dayOf(step.now).toEpochDay();
        Problem defined = state.defined();
        state.set(Counter.TODAY, today);
        state.learn(step.now);
        if (!step.settings.approval()) {
            state.set(Counter.APPROVED_THROUGH, today);
        }
        long last = today + defined.horizon().days() - 1;
        // After a long stop, the days that are over are not laid out.
        for (long day = Math.max(state.count(Counter.LAID_OUT_THROUGH) + 1, today - 1); day <= last; day++) {
            add(Layout.day(defined.toBuilder().rates(List.of()).build(), LocalDate.ofEpochDay(day)));
            state.set(Counter.LAID_OUT_THROUGH, day);
        }
        if (Layout.recurs(defined)) {
            carryOver();
            new Agenda(step).everything(false);
        }
        retireShifts();
        retireTickets(today);
        Instant forgotten = step.now.minus(step.settings.idMemory());
        state.seen.removeIf(ids -> ids.time().isBefore(forgotten));
        state.withdrawals.removeIf(withdrawal -> withdrawal.until().isBefore(forgotten));
        state.tallies.removeIf(tally -> tally.day() <= today - defined.horizon().days());
        if (step.settings.policy() == Policy.LOOKAHEAD) {
            // Fitted now, or the day's first alarm would wait for it.
            state.setup().forecast();
        }
    }

    private void add(Additions day) {
        day.jobs().stream()
                .filter(job -> !state.tickets.has(job.id()))
                .forEach(job -> new Definitions(step).open(job, Ticket.Source.CONTRACT));
        day.shifts()
                .forEach((worker, shifts) -> shifts.forEach(shift -> {
                    List<Duty> duties = state.dutiesOf(worker);
                    if (duties.stream().noneMatch(duty -> Definitions.overlap(duty.shift(), shift))) {
                        int number = duties.isEmpty()
                                ? 0
                                : duties.get(duties.size() - 1).id().shift() + 1;
                        state.put(Duty.empty(
                                new ShiftId(worker, number),
                                shift,
                                step.region()
                                        .site(step.region().worker(worker).start())
                                        .place()));
                    }
                }));
    }

    /** Windows are hard, so an occurrence that was never served hands its claim to its contract's next one. */
    private void carryOver() {
        Map<String, Integer> claims = new HashMap<>();
        for (Ticket ticket : state.tickets.values()) {
            if (!ticket.open()
                    || !ticket.made().isEmpty()
                    || ticket.job().kind().urgent()) {
                continue;
            }
            Optional<String> contract =
                    ticket.source() == Ticket.Source.CONTRACT ? Layout.contractOf(ticket.id()) : Optional.empty();
            if (ticket.expired(step.now)) {
                if (contract.isPresent() && !ticket.noted().contains(PASSED_ON)) {
                    claims.merge(contract.get(), ticket.carried() + 1, Math::max);
                    state.put(ticket.with(draft -> draft.noted.add(PASSED_ON)));
                }
            } else {
                // Tickets are in the order of their ids, and so a contract's are in the order of their days.
                int claim = contract.map(claims::remove).orElse(0);
                int carried = Math.min(MOST_CARRIED, Math.max(claim, ticket.carried() + (passedOver(ticket) ? 1 : 0)));
                state.put(ticket.with(draft -> draft.carried = carried));
            }
        }
    }

    /** Work with no windows could be put off for ever, so it gains priority even while it is planned. */
    private boolean passedOver(Ticket ticket) {
        Job job = ticket.job();
        Instant could = Times.opening(job, Times.later(ticket.updated(), job.raised()));
        return could != null
                && could.isBefore(step.now)
                && (job.windows().isEmpty() || state.holdersOf(job.id()).isEmpty());
    }

    /** Shifts leave from the front, and a worker's last one stays, so that their numbers run on. */
    private void retireShifts() {
        for (Worker worker : state.defined().workers()) {
            List<Duty> duties = state.dutiesOf(worker.id());
            duties.stream()
                    .limit(Math.max(0, duties.size() - 1))
                    .takeWhile(this::longOver)
                    .forEach(state::remove);
            state.dutiesOf(worker.id()).stream()
                    .filter(this::longOver)
                    .forEach(duty -> state.put(duty.with(draft -> draft.done = List.of())));
        }
    }

    private boolean longOver(Duty duty) {
        return duty.phase() == Duty.Phase.OVER && duty.shift().to().isBefore(cutoff);
    }

    private void retireTickets(long today) {
        Set<String> named = new HashSet<>();
        state.duties()
                .forEach(duty -> named.addAll(Stops.jobs(Stream.concat(duty.done().stream(), duty.unfinished().stream())
                        .toList())));
        long asked = 0;
        long made = 0;
        for (Ticket ticket : state.tickets.values()) {
            if (!named.contains(ticket.id()) && finishedWith(ticket)) {
                asked += Situations.asked(ticket);
                made += ticket.job().kind().urgent() ? 0 : ticket.made().size();
                state.tickets.remove(ticket.id());
                if (ticket.source() == Ticket.Source.EVENT && !state.withdrawals.has(ticket.id())) {
                    state.withdrawals.put(ticket.id(), new Rows.Withdrawal(ticket.updated()));
                }
            }
        }
        state.tallies.put(Table.key(today), new Rows.Tally(today, asked, made));
    }

    /** A job of the definition stays while it could be started, or the next definition would bring it back as new. */
    private boolean finishedWith(Ticket ticket) {
        Ticket.Visit last = ticket.lastVisit();
        boolean closed = !ticket.open()
                && ticket.source() == Ticket.Source.EVENT
                && (last == null ? ticket.updated() : last.end()).isBefore(cutoff);
        return (closed || ticket.expired(cutoff))
                && !state.calls.has(ticket.id())
                && state.followersOf(ticket.id()).stream()
                        .map(step::ticket)
                        .noneMatch(next -> next.open() && !next.expired(step.now));
    }
}
