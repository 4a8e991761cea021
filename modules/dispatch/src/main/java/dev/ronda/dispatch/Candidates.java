package dev.ronda.dispatch;

import dev.ronda.dispatch.state.Call;
import dev.ronda.dispatch.state.Duty;
import dev.ronda.dispatch.state.Ticket;
import dev.ronda.model.Job;
import dev.ronda.model.Place;
import dev.ronda.model.Stop;
import dev.ronda.model.Worker;
import dev.ronda.model.message.Decision;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who could answer a call, in the order in which the policy prefers them, and why the others cannot. */
final class Candidates {
    private final Scene scene;
    private final Job job;
    private final Call call;
    private final @Nullable String chosen;
    private final Pricing pricing;
    private final Map<String, Duty> duties = new LinkedHashMap<>();
    private final Map<String, Decision.RuledOut> ruledOut = new LinkedHashMap<>();
    private final List<Offer> offers = new ArrayList<>();
    private final List<Integer> roles;
    private final @Nullable Cover cover;

    /** @param chosen a worker whom an operator has picked, and who goes whatever rule that breaks */
    Candidates(Scene scene, Job job, Call call, @Nullable String chosen, Instant notBefore) {
        this.scene = scene;
        this.job = job;
        this.call = call;
        this.chosen = chosen;
        pricing = new Pricing(scene, job);
        roles = IntStream.range(0, job.crew().size())
                .filter(role -> call.orders().stream().noneMatch(order -> order.arrived() && order.role() == role))
                .boxed()
                .toList();
        scene.problem().workers().forEach(this::screen);
        pricing.prepare(List.copyOf(duties.values()));
        cover = scene.settings.policy() == Policy.LOOKAHEAD && duties.size() > 1 ? cover() : null;
        priceNearestFirst(notBefore);
        offers.sort(preference());
    }

    /** The roles that nobody on site fills. */
    List<Integer> roles() {
        return roles;
    }

    /** The best first. A worker has one for each role that they can fill. */
    List<Offer> offers() {
        return offers;
    }

    List<Decision.RuledOut> ruledOut() {
        return List.copyOf(ruledOut.values());
    }

    /** The same offer, waiting for the rest of its crew; empty if that breaks a rule. */
    Optional<Offer> startingAt(Offer offer, Instant start) {
        return pricing.offer(Objects.requireNonNull(duties.get(offer.worker())), offer.role(), start)
                .filter(later -> offer.worker().equals(chosen) || fault(later) == null)
                .map(later -> later.withCover(offer.coverCost()));
    }

    /** Whether the worker's own territory holds the call. */
    boolean atHome(String worker) {
        String site = job.site();
        return site == null
                || scene.region()
                        .worker(worker)
                        .covers(scene.region().site(site).territory());
    }

    /** The rules that an offer breaks, a sentence each. */
    List<String> brokenBy(Offer offer) {
        List<String> broken = new ArrayList<>();
        Stream.of(lack(offer.duty(), offer.role()), fault(offer))
                .filter(Objects::nonNull)
                .forEach(rule -> broken.add(rule.detail()));
        return broken;
    }

    private void screen(Worker worker) {
        String id = worker.id();
        Duty current = scene.dutyAt(id, scene.now);
        if (!scene.available(id)) {
            ruleOut(id, "unavailable", "is off duty");
        } else if (current == null) {
            ruleOut(id, "off-shift", "is not on shift");
        } else {
            Duty duty = new Movements(scene).advance(current, scene.now);
            Stop order = scene.orderOf(duty);
            Call.Order own = call.orderOf(id);
            if (own != null && own.arrived()) {
                ruleOut(id, "on-site", "is there already");
            } else if (order != null && !Stops.serves(order, job.id()) && !outranks(order, id)) {
                ruleOut(id, "busy", "is on the way to " + order.job());
            } else if (call.passedOver().contains(id) && !id.equals(chosen)) {
                ruleOut(id, "passed-over", "declined it, failed at it or did not answer");
            } else {
                duties.put(id, duty);
            }
        }
    }

    private boolean outranks(Stop order, String worker) {
        Ticket other = scene.ticket(Stops.jobOf(order));
        return scene.isCall(order)
                && (worker.equals(chosen) || (other.pin() == null && other.job().urgency() < job.urgency()));
    }

    private void priceNearestFirst(Instant notBefore) {
        Map<String, Instant> soonest = new HashMap<>();
        duties.forEach((id, duty) -> soonest.put(id, pricing.soonest(duty)));
        Shortlist shortlist = new Shortlist(scene, job);
        for (String id : duties.keySet().stream()
                .sorted(Comparator.comparing(soonest::get))
                .toList()) {
            Instant arrival = Objects.requireNonNull(soonest.get(id));
            boolean favoured = id.equals(chosen)
                    || call.orderOf(id) != null
                    || (scene.settings.policy() == Policy.RECOURSE && atHome(id));
            if (!favoured && shortlist.excludes(arrival, offers)) {
                ruleOut(id, "too-far", "could not be there before " + scene.clock(arrival));
            } else {
                price(Objects.requireNonNull(duties.get(id)), notBefore);
            }
        }
    }

    private void price(Duty duty, Instant notBefore) {
        String id = duty.worker();
        List<Integer> able =
                roles.stream().filter(role -> lack(duty, role) == null).toList();
        Decision.RuledOut why = roles.isEmpty() ? null : lack(duty, roles.get(0));
        boolean offered = false;
        for (int role : able.isEmpty() && id.equals(chosen) ? roles : able) {
            Optional<Offer> offer = pricing.offer(duty, role, notBefore);
            why = offer.isEmpty() ? reason(id, "no-road", "has no road to it") : fault(offer.get());
            if (offer.isPresent() && (why == null || id.equals(chosen))) {
                offers.add(cover == null ? offer.get() : offer.get().withCover(cover.costOf(offer.get())));
                offered = true;
            }
        }
        if (!offered && why != null) {
            ruledOut.put(id, why);
        }
    }

    private Decision.@Nullable RuledOut lack(Duty duty, int role) {
        if (!scene.region().worker(duty.worker()).canFill(job.crew().get(role))) {
            return reason(duty.worker(), "no-skill", "lacks a skill that it needs");
        }
        boolean stocked = role > 0
                || new Supplies(scene, pricing.freed(duty)).suffice(job)
                || pricing.nearestStore(duty.place()) != null;
        return stocked ? null : reason(duty.worker(), "no-stock", "lacks a tool or a part, and has nowhere to restock");
    }

    private Decision.@Nullable RuledOut fault(Offer offer) {
        int overrun = offer.diversion().overrun();
        if (overrun > 0) {
            return reason(
                    offer.worker(),
                    "shift-ends",
                    "would be back " + (overrun + 59) / 60 + " min after the shift and its overtime");
        }
        return offer.start().equals(Times.opening(job, offer.start()))
                ? null
                : reason(offer.worker(), "no-window", "cannot start within its windows");
    }

    private Cover cover() {
        Map<String, Place> free = new LinkedHashMap<>();
        duties.values().stream()
                .filter(duty -> duty.ordered().isEmpty())
                .forEach(duty -> free.put(duty.worker(), pricing.originOf(duty).place()));
        return new Cover(scene, job, free);
    }

    /** An operator's choice stands, and so does an order already given. */
    private Comparator<Offer> preference() {
        Comparator<Offer> byCost = Comparator.comparingDouble(Offer::cost);
        Comparator<Offer> byArrival =
                Comparator.comparing(offer -> offer.diversion().arrival());
        Comparator<Offer> policy =
                switch (scene.settings.policy()) {
                    case NEAREST -> byArrival.thenComparing(byCost);
                    case RECOURSE ->
                        Comparator.comparing((Offer offer) -> !atHome(offer.worker()))
                                .thenComparing(byCost)
                                .thenComparing(byArrival);
                    case REOPTIMISE, LOOKAHEAD -> byCost.thenComparing(byArrival);
                };
        return Comparator.comparing((Offer offer) -> !offer.worker().equals(chosen))
                .thenComparing(offer -> !ordered(offer))
                .thenComparing(policy);
    }

    private boolean ordered(Offer offer) {
        Call.Order order = call.orderOf(offer.worker());
        return order != null && order.role() == offer.role();
    }

    private void ruleOut(String worker, String code, String why) {
        ruledOut.put(worker, reason(worker, code, why));
    }

    private static Decision.RuledOut reason(String worker, String code, String why) {
        return new Decision.RuledOut(worker, code, worker + " " + why + ".");
    }
}
