package dev.ronda.solver.kernel;

import java.util.Arrays;

/** Picks one opening for each role so that different workers can start together, by branch and bound on cost. */
final class CrewMatcher {
    /** Bounds the work on large crews, where the cheapest-first order finds a good match long before it is proven. */
    private static final int STEPS = 2000;

    private final Schedule schedule;
    private final GapScanner scanner;
    private final Openings[] openings;
    private final long[][] ranks;
    private final double[] cheapestRest;
    private final int[] picks;
    private int crew;
    private int task;
    private boolean priced;
    private int steps;
    private double limit;
    private double bound;
    private boolean found;

    CrewMatcher(Schedule schedule, GapScanner scanner, int largestCrew) {
        this.schedule = schedule;
        this.scanner = scanner;
        openings = new Openings[largestCrew];
        Arrays.setAll(openings, role -> new Openings());
        ranks = new long[largestCrew][0];
        cheapestRest = new double[largestCrew + 1];
        picks = new int[largestCrew];
    }

    /** The list into which a role's openings go. */
    Openings openings(int role) {
        return openings[role];
    }

    /** Fills {@code offer} with the best match within both bounds, and returns whether there is one. */
    boolean match(Task target, boolean pricedStart, double most, double toBeat, Offer offer) {
        crew = target.crew();
        task = target.index;
        priced = pricedStart;
        cheapestRest[crew] = 0;
        for (int role = crew - 1; role >= 0; role--) {
            ranks[role] = openings[role].byCost(ranks[role]);
            cheapestRest[role] = cheapestRest[role + 1] + openings[role].get(Ranks.index(ranks[role][0])).rank;
        }
        limit = most;
        bound = toBeat;
        found = false;
        steps = STEPS * crew;
        extend(0, Seconds.ALWAYS, Seconds.NEVER, 0, offer);
        return found;
    }

    private void extend(int role, int earliest, int latest, double cost, Offer offer) {
        if (role == crew) {
            complete(earliest, offer);
            return;
        }
        for (int rank = 0; rank < openings[role].size() && steps-- > 0; rank++) {
            picks[role] = Ranks.index(ranks[role][rank]);
            Opening opening = picked(role);
            if (cost + opening.rank + cheapestRest[role + 1] >= bound) {
                return;
            }
            if (opening.earliest <= latest && opening.latest >= earliest && joins(role, opening)) {
                extend(
                        role + 1,
                        Math.max(earliest, opening.earliest),
                        Math.min(latest, opening.latest),
                        cost + opening.rank,
                        offer);
            }
        }
    }

    private boolean joins(int role, Opening opening) {
        Tour tour = schedule.tours[opening.tour];
        for (int other = 0; other < role; other++) {
            Opening chosen = picked(other);
            Tour partner = schedule.tours[chosen.tour];
            if (partner.duty.worker() == tour.duty.worker()
                    || crosses(tour, opening.gap, partner, chosen.gap)
                    || crosses(partner, chosen.gap, tour, opening.gap)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether the two workers already share a visit that lies ahead for one and behind for the other, which is the usual
     * deadlock. Longer cycles are caught when the visit is placed.
     */
    private boolean crosses(Tour tour, int gap, Tour partner, int partnerGap) {
        int partnerTime = schedule.at(partner, partnerGap).start;
        for (int position = gap + 1; position < tour.size - 1; position++) {
            Node node = schedule.at(tour, position);
            if (node.start > partnerTime) {
                return false;
            }
            for (int role = 0; node.tied && role < schedule.taskOf(node).crew(); role++) {
                Node member = schedule.nodes[node.lead() + role];
                if (member.tour == partner.index && member.position <= partnerGap) {
                    return true;
                }
            }
        }
        return false;
    }

    private void complete(int start, Offer offer) {
        double cost = priced ? schedule.instance.tasks[task].delayCost(start, schedule.instance.prices) : 0;
        double steering = 0;
        for (int role = 0; role < crew; role++) {
            cost += scanner.costAt(picked(role), start);
            steering += picked(role).rank - picked(role).cost;
        }
        if (cost < limit && cost + steering < bound) {
            bound = cost + steering;
            offer.rank = bound;
            found = true;
            offer.cost = cost;
            offer.detour = 0;
            for (int role = 0; role < crew; role++) {
                offer.roles[role].copyFrom(picked(role));
                offer.detour += picked(role).detour;
            }
        }
    }

    private Opening picked(int role) {
        return openings[role].get(picks[role]);
    }
}
