package dev.ronda.solver.territory;

import dev.ronda.model.BadInputException;
import dev.ronda.model.Contract;
import dev.ronda.model.Job;
import dev.ronda.model.Place;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Site;
import dev.ronda.model.TravelTimes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sites to be divided, by number, and the teams to divide them among. A division is each customer's team. */
final class Customers {
    /** Their matrix then takes 400 MB. */
    private static final int MOST = 10_000;

    final Problem problem;
    final TravelTimes travel;
    final List<Team> teams;
    final List<Site> sites;

    /** Whether territories share no worker and no job, so that some can be routed without the rest. */
    final boolean separable;

    private final Region region;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final int[] seconds;
    private final int longest;

    Customers(Problem problem, TravelTimes travel) {
        this.problem = problem;
        this.travel = travel;
        region = new Region(problem);
        teams = Team.of(problem);
        Set<String> withWork = Stream.concat(
                        problem.jobs().stream(), problem.contracts().stream().map(Contract::job))
                .map(Job::site)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        List<Place> bases = problem.workers().stream()
                .map(worker -> place(worker.start()))
                .distinct()
                .toList();
        // A site that nobody can reach would be so far from the rest that it took a territory for itself.
        sites = problem.sites().stream()
                .filter(site -> withWork.contains(site.id()))
                .filter(site ->
                        bases.stream().anyMatch(base -> travel.seconds(base, site.place()) != TravelTimes.NO_ROUTE))
                .toList();
        if (sites.size() > MOST) {
            throw new BadInputException(
                    "territories can be drawn for " + MOST + " sites with work, and there are " + sites.size(),
                    "Split the region.");
        }
        sites.forEach(site -> numbers.put(site.id(), numbers.size()));
        seconds = travel.matrix(sites.stream().map(Site::place).toList());
        separable = problem.workers().stream()
                        .allMatch(worker -> worker.territories().size() == 1)
                && problem.jobs().stream()
                        .allMatch(job -> job.site() != null
                                && !job.kind().urgent()
                                && job.after().isEmpty());
        longest = Arrays.stream(seconds).max().orElse(0);
    }

    int count() {
        return sites.size();
    }

    /** -1 for a site that is not a customer. */
    int number(@Nullable String site) {
        return site == null ? -1 : numbers.getOrDefault(site, -1);
    }

    /** The mean of the two directions, since a territory is driven both ways. */
    double apart(int one, int other) {
        return (orFar(seconds[one * count() + other]) + orFar(seconds[other * count() + one])) / 2;
    }

    double drive(String fromSite, String toSite) {
        int from = number(fromSite);
        int to = number(toSite);
        return orFar(
                from >= 0 && to >= 0 ? seconds[from * count() + to] : travel.seconds(place(fromSite), place(toSite)));
    }

    /** The problem's own division, with -1 for a customer in no team's territory. */
    int[] given() {
        List<String> names = teams.stream().map(Team::territory).toList();
        return sites.stream()
                .mapToInt(site -> site.territory() == null ? -1 : names.indexOf(site.territory()))
                .toArray();
    }

    /** The problem under a division. Sites that are not customers are left as they are. */
    Problem divided(int[] division) {
        return problem.toBuilder()
                .sites(problem.sites().stream()
                        .map(site -> number(site.id()) < 0
                                ? site
                                : site.withTerritory(
                                        teams.get(division[number(site.id())]).territory()))
                        .toList())
                .build();
    }

    /** The same, with the other sites, bases aside, in their nearest customer's territory: they can have alarms. */
    Problem finished(int[] division) {
        Set<String> bases = new HashSet<>();
        problem.workers().forEach(worker -> bases.addAll(List.of(worker.start(), worker.end())));
        problem.warehouses().forEach(warehouse -> bases.add(warehouse.site()));
        List<Site> all = divided(division).sites().stream()
                .map(site -> number(site.id()) >= 0 || (bases.contains(site.id()) && site.territory() == null)
                        ? site
                        : site.withTerritory(
                                teams.get(nearestTeam(site, division)).territory()))
                .toList();
        return problem.toBuilder().sites(all).build();
    }

    private int nearestTeam(Site site, int[] division) {
        double[] drives = sites.stream()
                .mapToDouble(customer -> drive(site.id(), customer.id()))
                .toArray();
        return drives.length == 0 ? 0 : division[Clustering.least(drives)];
    }

    private Place place(String site) {
        return region.site(site).place();
    }

    private double orFar(int drive) {
        return drive == TravelTimes.NO_ROUTE ? 2.0 * longest + 3600 : drive;
    }
}
