package dev.ronda.model.calendar;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns hourly alarm rates into a few forecast entries a site and day, with the same expected number of alarms. */
final class RateEntries {
    private static final int MOST_SPANS = 4;

    /** An entry fires at most once, so a busier span is written as several entries. */
    private static final double MOST_PROBABILITY = 0.5;

    private RateEntries() {}

    static List<PossibleAlarm> on(Problem problem, LocalDate day) {
        LocalClock clock = new LocalClock(problem.zone());
        Instant[] edges = new Instant[25];
        Arrays.setAll(edges, hour -> clock.at(day.atStartOfDay().plusHours(hour)));
        int firstHour = 24 * (day.getDayOfWeek().getValue() - 1);
        List<PossibleAlarm> entries = new ArrayList<>();
        for (AlarmRate rate : problem.rates()) {
            for (Span span : spans(rate.perHour().subList(firstHour, firstHour + 24), edges)) {
                int copies = (int) Math.ceil(span.expected / MOST_PROBABILITY);
                for (int copy = 0; copy < copies; copy++) {
                    entries.add(new PossibleAlarm(rate.site(), span.from, span.to, span.expected / copies));
                }
            }
        }
        return entries;
    }

    /** Merges the most alike neighbours first (Ward's rule), so that the day's peaks and lulls keep their edges. */
    private static List<Span> spans(List<Double> perHour, Instant[] edges) {
        List<Span> spans = new ArrayList<>();
        for (int hour = 0; hour < 24; hour++) {
            double hours = Duration.between(edges[hour], edges[hour + 1]).toSeconds() / 3600.0;
            if (hours > 0) {
                spans.add(new Span(edges[hour], edges[hour + 1], hours, perHour.get(hour) * hours));
            }
        }
        while (spans.size() > 1) {
            int best = 0;
            for (int index = 1; index + 1 < spans.size(); index++) {
                if (loss(spans, index) < loss(spans, best)) {
                    best = index;
                }
            }
            if (spans.size() <= MOST_SPANS && loss(spans, best) > 1e-24) {
                break;
            }
            Span second = spans.remove(best + 1);
            Span first = spans.get(best);
            spans.set(
                    best,
                    new Span(first.from, second.to, first.hours + second.hours, first.expected + second.expected));
        }
        return spans;
    }

    private static double loss(List<Span> spans, int index) {
        Span first = spans.get(index);
        Span second = spans.get(index + 1);
        double gap = first.expected / first.hours - second.expected / second.hours;
        return gap * gap * first.hours * second.hours / (first.hours + second.hours);
    }

    private record Span(Instant from, Instant to, double hours, double expected) {}
}
