package dev.ronda.solver.forecast;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.Problem;
import dev.ronda.model.Window;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Every alarm at a problem's sites on the local days from {@code first} up to, and not including, {@code end}. */
public record History(List<Alarm> alarms, LocalDate first, LocalDate end, ZoneId zone) {
    public History {
        alarms = List.copyOf(alarms);
    }

    /** Takes the history to cover the days from its first alarm to its last. It must have one. */
    public static History of(List<Alarm> alarms, ZoneId zone) {
        List<LocalDate> days = alarms.stream()
                .map(alarm -> LocalDate.ofInstant(alarm.time, zone))
                .sorted()
                .toList();
        return new History(alarms, days.get(0), days.get(days.size() - 1).plusDays(1), zone);
    }

    public long days() {
        return ChronoUnit.DAYS.between(first, end);
    }

    /** Smoothed rates for the problem's sites. Rates that it already states play no part. */
    public List<AlarmRate> rates(Problem problem) {
        return new RateFit(tally(), problem.toBuilder().rates(List.of()).build()).rates();
    }

    /** The longest spell with no alarm, if it is over four weeks and far too long to be chance. */
    public Optional<Window> suspectGap() {
        List<Instant> times = alarms.stream().map(Alarm::time).sorted().toList();
        Function<Window, Long> length = gap -> ChronoUnit.DAYS.between(gap.from(), gap.to());
        return IntStream.range(1, times.size())
                .mapToObj(index -> new Window(times.get(index - 1), times.get(index)))
                .max(Comparator.comparing(length))
                .filter(gap -> length.apply(gap) > Math.max(28, 15 * days() / times.size()));
    }

    History between(LocalDate from, LocalDate until) {
        Instant start = from.atStartOfDay(zone).toInstant();
        Instant stop = until.atStartOfDay(zone).toInstant();
        return new History(
                alarms.stream()
                        .filter(alarm -> !alarm.time.isBefore(start) && alarm.time.isBefore(stop))
                        .toList(),
                from,
                until,
                zone);
    }

    AlarmTally tally() {
        AlarmTally tally = AlarmTally.from(first.atStartOfDay(zone).toInstant());
        tally.watch(end.atStartOfDay(zone).toInstant(), zone);
        alarms.forEach(alarm -> tally.count(alarm.site, alarm.time, zone));
        return tally;
    }

    public record Alarm(String site, Instant time) {}
}
