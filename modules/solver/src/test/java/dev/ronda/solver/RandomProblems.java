package dev.ronda.solver;

import dev.ronda.model.Break;
import dev.ronda.model.Job;
import dev.ronda.model.JobKind;
import dev.ronda.model.Objective;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Precedence;
import dev.ronda.model.Problem;
import dev.ronda.model.Role;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;
import dev.ronda.model.Warehouse;
import dev.ronda.model.Window;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small seeded problems in which each rule of the format is present or absent by chance. */
public final class RandomProblems {
    public static final Instant DAWN = Instant.parse("2030-03-04T06:00:00Z");

    /** The rules that tie starts together or bend time, which some properties must do without. */
    public enum Rule {
        CREWS,
        REPEATS,
        AFTER,
        BREAKS,
        STOCK,
        CALLS,
        NON_METRIC,
        FLOOR,
        FORECAST
    }

    private final Random random;
    private final Set<Rule> rules = EnumSet.noneOf(Rule.class);
    private final int sites;
    private final int days;

    private RandomProblems(long seed, Set<Rule> allowed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        Arrays.stream(Rule.values())
                .filter(rule -> chance(0.6) && allowed.contains(rule))
                .forEach(rules::add);
        sites = 3 + random.nextInt(12);
        days = 1 + random.nextInt(2);
    }

    public static Problem of(long seed) {
        return of(seed, EnumSet.allOf(Rule.class));
    }

    public static Problem of(long seed, Set<Rule> allowed) {
        return new RandomProblems(seed, allowed).problem();
    }

    private Problem problem() {
        return Problem.builder("random")
                .travel(matrix())
                .sites(IntStream.range(0, sites)
                        .mapToObj(site -> Site.of("s" + site, null).withTerritory(chance(0.3) ? territory() : null))
                        .toList())
                .warehouses(
                        on(Rule.STOCK, 0.7)
                                ? Stream.of("s0", "s1")
                                        .limit(1 + random.nextInt(2))
                                        .map(site -> new Warehouse(site, random.nextInt(900)))
                                        .toList()
                                : List.of())
                .workers(IntStream.range(0, 1 + random.nextInt(5))
                        .mapToObj(this::worker)
                        .toList())
                .jobs(IntStream.range(0, 1 + random.nextInt(30))
                        .mapToObj(this::job)
                        .toList())
                .forecast(Stream.generate(this::possibleAlarm)
                        .limit(on(Rule.FORECAST, 1) ? random.nextInt(9) : 0)
                        .toList())
                .objective(Objective.builder()
                        .scoreWeight(chance(0.5) ? 1000 : 10)
                        .travelMinute(random.nextInt(3))
                        .workMinute(random.nextInt(3) * 0.4)
                        .lateMinute(random.nextInt(3))
                        .responseMinute(random.nextInt(3))
                        .minServiceLevel(on(Rule.FLOOR, 1) ? random.nextDouble() : 0)
                        .paidFrom(chance(0.3) ? Objective.PaidFrom.SHIFT_START : Objective.PaidFrom.DEPARTURE)
                        .build())
                .build();
    }

    /** Always asymmetric. A metric one is closed under shortest paths. */
    private Travel matrix() {
        int[][] rows = new int[sites][sites];
        for (int from = 0; from < sites; from++) {
            for (int to = 0; to < sites; to++) {
                rows[from][to] =
                        from == to ? 0 : on(Rule.NON_METRIC, 0.1) ? TravelTimes.NO_ROUTE : random.nextInt(3600);
            }
        }
        for (int via = 0; via < sites && !rules.contains(Rule.NON_METRIC); via++) {
            for (int[] row : rows) {
                for (int to = 0; to < sites; to++) {
                    row[to] = Math.min(row[to], row[via] + rows[via][to]);
                }
            }
        }
        return new Travel.Matrix(rows);
    }

    private Worker worker(int number) {
        String start = site();
        return Worker.builder("w" + number, start)
                .end(chance(0.3) ? site() : start)
                .returns(chance(0.8))
                .territories(chance(0.3) ? Set.of(territory()) : Set.of())
                .skills(Map.of("wiring", random.nextInt(3), "gas", random.nextInt(3)))
                .tools(chance(0.5) ? Set.of("ladder") : Set.of())
                .parts(Map.of("fuse", random.nextInt(5), "valve", random.nextInt(5)))
                .shifts(IntStream.range(0, days).mapToObj(this::shift).toList())
                .build();
    }

    private Shift shift(int day) {
        Instant from = DAWN.plusSeconds(day * 86_400L + random.nextInt(7200));
        int length = 14_400 + random.nextInt(21_600);
        List<Break> breaks = new ArrayList<>();
        for (int half = 0; half < 2; half++) {
            Instant open = from.plusSeconds(half * length / 2 + random.nextInt(length / 4));
            if (on(Rule.BREAKS, 0.6)) {
                breaks.add(new Break(
                        open,
                        open.plusSeconds(chance(0.2) ? 0 : random.nextInt(length / 8)),
                        300 + random.nextInt(1500)));
            }
        }
        return new Shift(from, from.plusSeconds(length), on(Rule.CALLS, 0.6) ? random.nextInt(5400) : 0, breaks);
    }

    private Job job(int number) {
        Job.Builder job = Job.builder("j" + number)
                .site(site())
                .duration(chance(0.1) ? 0 : random.nextInt(3600))
                .score(0.5 + random.nextInt(20))
                .mandatory(chance(0.3))
                .windows(Stream.generate(this::window).limit(random.nextInt(4)).toList())
                .crew(Stream.generate(this::role)
                        .limit(on(Rule.CREWS, 0.3) ? 2 + random.nextInt(2) : 1)
                        .toList());
        if (on(Rule.REPEATS, 0.3)) {
            job.visits(2 + random.nextInt(2)).minGap(chance(0.2) ? 0 : random.nextInt(9000));
        }
        if (number > 0 && on(Rule.AFTER, 0.25)) {
            job.after(random.ints(2, 0, number)
                    .limit(1 + random.nextInt(2))
                    .distinct()
                    .mapToObj(before -> new Precedence("j" + before, random.nextInt(3600)))
                    .toList());
        }
        if (on(Rule.STOCK, 0.5)) {
            job.tools(chance(0.3) ? Set.of("ladder") : Set.of())
                    .parts(Map.of(chance(0.5) ? "fuse" : "valve", 1 + random.nextInt(3)));
        }
        if (on(Rule.CALLS, 0.25)) {
            job.kind(JobKind.values()[1 + random.nextInt(3)])
                    .mandatory(true)
                    .raised(moment())
                    .due(chance(0.3) ? moment().plusSeconds(days * 86_400L) : null);
        }
        return job.build();
    }

    private PossibleAlarm possibleAlarm() {
        Instant from = moment();
        return new PossibleAlarm(
                site(), from, from.plusSeconds(chance(0.5) ? 0 : random.nextInt(20_000)), random.nextDouble());
    }

    private Role role() {
        return chance(0.6) ? Role.ANYONE : new Role(Map.of(chance(0.5) ? "wiring" : "gas", 1 + random.nextInt(2)));
    }

    private Window window() {
        Instant from = moment();
        return new Window(from, from.plusSeconds(chance(0.1) ? 0 : random.nextInt(18_000)));
    }

    private Instant moment() {
        return DAWN.plusSeconds(random.nextInt(days) * 86_400L + random.nextInt(32_400));
    }

    private String site() {
        return "s" + random.nextInt(sites);
    }

    private String territory() {
        return chance(0.5) ? "north" : "south";
    }

    private boolean on(Rule rule, double probability) {
        return rules.contains(rule) && chance(probability);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
