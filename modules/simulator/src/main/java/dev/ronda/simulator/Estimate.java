package dev.ronda.simulator;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** A mean over independent runs, give or take {@code margin} at 95 % confidence. One run has no margin: not a number. */
public record Estimate(double mean, double margin) {
    /** Student's t at 97.5 %, for 1 to 10 degrees of freedom. */
    private static final double[] T = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228};

    /** Runs in which the figure does not exist, and is not a number, are left out. */
    public static Estimate of(double[] all) {
        double[] values =
                Arrays.stream(all).filter(value -> !Double.isNaN(value)).toArray();
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        int freedom = values.length - 1;
        if (freedom < 1) {
            return new Estimate(mean, Double.NaN);
        }
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        // Past the table, the first terms of the series in 1 / freedom are good to 0.2 %.
        double t = freedom <= T.length ? T[freedom - 1] : 1.96 + 2.372 / freedom + 2.823 / freedom / freedom;
        return new Estimate(mean, t * Math.sqrt(squares / freedom / values.length));
    }

    /** The gain of {@code values} over {@code base}, run by run, in per cent of the base's mean. */
    public static Estimate ofGain(double[] values, double[] base) {
        double scale = 100 / Math.abs(of(base).mean());
        return of(IntStream.range(0, values.length)
                .mapToDouble(run -> (values[run] - base[run]) * scale)
                .toArray());
    }

    /** Such as {@code 12.5 ± 0.3}, or a dash where there is no figure. */
    public String format(int decimals, boolean signed) {
        if (!Double.isFinite(mean)) {
            return "-";
        }
        String text = String.format(Locale.ROOT, "%" + (signed ? "+" : "") + "." + decimals + "f", mean);
        return Double.isNaN(margin) ? text : text + String.format(Locale.ROOT, " ± %." + decimals + "f", margin);
    }
}
