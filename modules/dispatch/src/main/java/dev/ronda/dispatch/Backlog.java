package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Ticket;
import dev.ronda.model.Precedence;
import dev.ronda.model.Unassigned;
import java.util.ArrayList;
import java.util.List;

/** The visits that are neither made nor planned, and why. */
final class Backlog {
    private Backlog() {}

    static List<Unassigned> of(Scene scene) {
        List<Unassigned> backlog = new ArrayList<>();
        for (Ticket ticket : scene.state.tickets.values()) {
            int visits = ticket.cancelled() ? 0 : visitsLeftOut(scene, ticket);
            if (visits > 0) {
                Ticket.Reason reason = reason(scene, ticket);
                backlog.add(new Unassigned(ticket.id(), visits, reason.code(), reason.detail()));
            }
        }
        return backlog;
    }

    static int visitsLeftOut(Scene scene, Ticket ticket) {
        long planned = scene.state.holdersOf(ticket.id()).stream()
                .flatMap(id -> scene.state.duty(id).ahead().stream())
                .filter(stop -> Stops.serves(stop, ticket.id())
                        && stop.role() == 0
                        && stop.visit() > ticket.made().size())
                .count();
        return ticket.job().visits() - ticket.made().size() - (int) planned;
    }

    private static Ticket.Reason reason(Scene scene, Ticket ticket) {
        Ticket.Reason known = ticket.leftOut();
        if (known != null) {
            return known;
        }
        if (ticket.expired(scene.now)) {
            return new Ticket.Reason("window-closed", "Its last window has closed.");
        }
        for (Precedence link : ticket.job().after()) {
            if (!Situations.served(scene, link.job())
                    && scene.state.holdersOf(link.job()).isEmpty()) {
                return new Ticket.Reason("waits-for-job", "It comes after " + link.job() + ", which is not planned.");
            }
        }
        return scene.state.needs.size() > 0
                ? new Ticket.Reason("not-planned-yet", "The search has not placed it yet.")
                : new Ticket.Reason("not-worth-change", "It gains less than changing the routes would cost.");
    }
}
