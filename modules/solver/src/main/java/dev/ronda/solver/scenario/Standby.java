package dev.ronda.solver.scenario;

import dev.ronda.solver.kernel.Duty;
import dev.ronda.solver.kernel.Prices;
import dev.ronda.solver.kernel.Seconds;
import dev.ronda.solver.kernel.Span;
import dev.ronda.solver.kernel.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A chance to wait where an alarm is likely, for {@code length} seconds up to {@code until}. It is offered to the search as
 * a stop with no score: {@code hope} lets it be inserted, and the expected loss decides whether it stays.
 */
public record Standby(int place, int until, int length, double hope, List<Integer> tours) {
    /** Long enough for an alarm predicted to the second to find the worker still there. */
    public static final int MOMENT = 15;

    private static final int WATCH_SECONDS = 1800;
    private static final int MOST_WATCHES = 200;
    private static final int MOST_POSTS = 24;

    /** Standbys at sharp predictions, and at the middle of spread ones, that could pay for their time. */
    public static List<Standby> worthTrying(
            Forecast forecast, List<Task> tasks, List<Duty> duties, Prices prices, int[][] from) {
        double perSecond = prices.response() + 2 * (prices.travel() + prices.work());
        int[] usualPlaces = IntStream.concat(
                        tasks.stream().limit(64).mapToInt(task -> task.place),
                        duties.stream().limit(8).mapToInt(Duty::start))
                .toArray();
        List<Standby> standbys = new ArrayList<>();
        Map<Integer, List<Threat>> byWatch = new TreeMap<>();
        for (Threat threat : forecast.threats()) {
            if (threat.sharp()) {
                double hope = threat.probability() * perSecond * usualDrive(usualPlaces, threat.place(), from);
                standbys.add(new Standby(
                        threat.place(),
                        threat.to() + MOMENT,
                        threat.to() - threat.from() + MOMENT,
                        hope,
                        threat.tours()));
            } else {
                IntStream.rangeClosed(threat.from() / WATCH_SECONDS, threat.to() / WATCH_SECONDS)
                        .limit(MOST_WATCHES)
                        .forEach(watch -> byWatch.computeIfAbsent(watch, key -> new ArrayList<>())
                                .add(threat));
            }
        }
        Map<Integer, Double> usualDrives = new HashMap<>();
        IntToDoubleFunction usual =
                place -> usualDrives.computeIfAbsent(place, key -> usualDrive(usualPlaces, key, from));
        byWatch.entrySet().stream()
                .limit(MOST_WATCHES)
                .forEach(watch -> post(watch.getKey() * WATCH_SECONDS, watch.getValue(), usual, perSecond, prices, from)
                        .ifPresent(standbys::add));
        standbys.removeIf(standby -> standby.hope() <= prices.work() * standby.length());
        return standbys;
    }

    private static double usualDrive(int[] places, int to, int[][] from) {
        return Arrays.stream(places)
                .map(place -> from[place][to])
                .filter(seconds -> seconds < Seconds.NEVER)
                .average()
                .orElse(0);
    }

    /** The likely site from which one watch's alarms are reached soonest. */
    private static Optional<Standby> post(
            int start, List<Threat> threats, IntToDoubleFunction usual, double perSecond, Prices prices, int[][] from) {
        double[] chances = threats.stream()
                .mapToDouble(threat -> threat.chanceWithin(start, start + WATCH_SECONDS))
                .toArray();
        double atStake = IntStream.range(0, chances.length)
                .mapToDouble(index ->
                        chances[index] * usual.applyAsDouble(threats.get(index).place()))
                .sum();
        if (atStake * perSecond <= prices.work() * WATCH_SECONDS) {
            return Optional.empty();
        }
        return threats.stream()
                .sorted(Comparator.comparingDouble(threat -> -threat.probability()))
                .limit(MOST_POSTS)
                .map(post -> {
                    double drive = IntStream.range(0, chances.length)
                            .mapToDouble(index -> chances[index]
                                    * Math.min(
                                            from[post.place()][
                                                    threats.get(index).place()],
                                            7200))
                            .sum();
                    return new Standby(
                            post.place(),
                            start + WATCH_SECONDS,
                            WATCH_SECONDS,
                            (atStake - drive) * perSecond,
                            post.tours());
                })
                .max(Comparator.comparingDouble(Standby::hope));
    }

    public Task asTask(int index, int tourCount) {
        Task task = new Task(index, null, place, length);
        task.windows = new Span[] {new Span(until - length, until - length, length)};
        task.hope = hope;
        task.allow(List.of(tours), tourCount);
        return task;
    }
}
