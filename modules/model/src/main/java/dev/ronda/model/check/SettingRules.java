package dev.ronda.model.check;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.Objective;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What makes a problem's travel, forecast and prices valid. */
final class SettingRules {
    private SettingRules() {}

    static void check(Region region, Scope at) {
        Problem problem = region.problem();
        if (problem.travel() instanceof Travel.Matrix matrix) {
            matrix(matrix, problem.sites().size(), at.in("travel"));
        } else if (problem.travel() instanceof Travel.Speed speed) {
            at.in("travel").range("speedKmh", speed.kmh(), 0.1, 100_000);
        }
        at.in("horizon").range("days", problem.horizon().days(), 1, Limits.HORIZON_DAYS);
        day("from", problem.horizon().from(), at.in("horizon"));
        at.in("alarms").seconds("duration", problem.alarms().duration());
        at.in("alarms").seconds("respondWithin", problem.alarms().respondWithin());
        at.in("alarms").range("score", problem.alarms().score(), 0, Limits.WEIGHT);
        objective(problem.objective(), at.in("objective"));
        forecast(region, at);
    }

    static void day(String field, @Nullable LocalDate day, Scope at) {
        if (day != null && (day.getYear() < 1970 || day.getYear() > 2199)) {
            at.fault(field, day, "is not in the years 1970 to 2199", "Correct the year.");
        }
    }

    private static void matrix(Travel.Matrix matrix, int sites, Scope at) {
        String fix = "Give one for each site, in the order of \"sites\".";
        if (matrix.size() != sites) {
            at.fault("matrix", null, "has " + matrix.size() + " rows for " + sites + " sites", fix);
            return;
        }
        for (int from = 0; from < sites; from++) {
            String row = "matrix[" + from + "]";
            if (matrix.rowLength(from) != sites) {
                at.fault(row, null, "has " + matrix.rowLength(from) + " cells for " + sites + " sites", fix);
                continue;
            }
            for (int to = 0; to < sites; to++) {
                int cell = matrix.seconds(from, to);
                if (cell < TravelTimes.NO_ROUTE || cell > Limits.SECONDS) {
                    at.fault(row + "[" + to + "]", cell, "is out of range", "Give seconds, or null for no route.");
                }
            }
        }
    }

    private static void objective(Objective objective, Scope at) {
        at.range("scoreWeight", objective.scoreWeight(), 0, Limits.WEIGHT);
        at.range("travelMinute", objective.travelMinute(), 0, Limits.WEIGHT);
        at.range("workMinute", objective.workMinute(), 0, Limits.WEIGHT);
        at.range("lateMinute", objective.lateMinute(), 0, Limits.WEIGHT);
        at.range("responseMinute", objective.responseMinute(), 0, Limits.WEIGHT);
        at.range("missedMandatory", objective.missedMandatory(), 0, Limits.WEIGHT);
        at.range("repeatDecay", objective.repeatDecay(), 0, 1);
        at.range("minServiceLevel", objective.minServiceLevel(), 0, 1);
        at.in("priority").range("a", objective.priority().a(), 0, Limits.WEIGHT);
        at.in("priority").range("b", objective.priority().b(), 0, Limits.WEIGHT);
    }

    private static void forecast(Region region, Scope at) {
        List<PossibleAlarm> forecast = region.problem().forecast();
        for (int index = 0; index < forecast.size(); index++) {
            PossibleAlarm alarm = forecast.get(index);
            Scope here = at.in("forecast", index);
            here.site("site", alarm.site(), region);
            here.interval(alarm.from(), alarm.to());
            here.range("probability", alarm.probability(), 0, 1);
        }
        List<AlarmRate> rates = region.problem().rates();
        for (int index = 0; index < rates.size(); index++) {
            List<Double> perHour = rates.get(index).perHour();
            Scope here = at.in("rates", index);
            here.site("site", rates.get(index).site(), region);
            if (perHour.size() != AlarmRate.HOURS) {
                here.fault("perHour", null, "has " + perHour.size() + " numbers", "Give 168, from Monday 00:00.");
            }
            for (int hour = 0; hour < perHour.size(); hour++) {
                if (!(perHour.get(hour) >= 0 && perHour.get(hour) <= 60)) {
                    here.range("perHour[" + hour + "]", perHour.get(hour), 0, 60);
                }
            }
        }
    }
}
