package dev.ronda.dispatch;

import dev.ronda.model.Job;
import dev.ronda.model.Objective;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Spares a large fleet the full pricing of workers whose drive alone puts them behind an offer already made. */
final class Shortlist {
    /** So many are priced whatever their chances, for the operator who wants to know of the runners-up. */
    private static final int ALWAYS_PRICED = 5;

    private final Scene scene;
    private final Job call;

    Shortlist(Scene scene, Job call) {
        this.scene = scene;
        this.call = call;
    }

    /** {@code arrival} is the soonest that the worker could be there. */
    boolean excludes(Instant arrival, List<Offer> offers) {
        return call.crew().size() == 1
                && offers.size() >= ALWAYS_PRICED
                && offers.stream()
                        .anyMatch(offer -> offer.abandons() == null
                                && !scene.isCall(offer.duty().inHand())
                                && beats(offer, arrival));
    }

    private boolean beats(Offer offer, Instant arrival) {
        if (scene.settings.policy() == Policy.NEAREST) {
            return offer.diversion().arrival().isBefore(arrival);
        }
        Objective prices = scene.problem().objective();
        Instant due = call.mandatory() ? scene.problem().dueOf(call) : null;
        long late = due == null ? 0 : Math.max(0, Times.between(due, arrival));
        long response = Times.between(Objects.requireNonNullElse(call.raised(), scene.now), arrival);
        return offer.cost() < (prices.responseMinute() * (double) response + prices.lateMinute() * (double) late) / 60;
    }
}
