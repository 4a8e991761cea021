package dev.ronda.bench.sets;

import java.util.Locale;

/** The sets, each with the search time that it gets and the mean gap that Ronda aims for. */
public enum BenchmarkSet {
    TRSP("TRSP", false, 10, 0.4),
    TOPTW("TOPTW pr01-10, m = 1-4", true, 5, 0.5),
    SYNC("Synchronised visits", false, 2, 0.1),
    SOLOMON("Solomon", false, 5, 0.25),
    HOMBERGER("Homberger, 1,000 jobs", false, 30, 2),
    PATROL_5("patrol-5", true, 5, 0.2),
    PATROL_10("patrol-10", true, 10, 0.2),
    TOPTW_SOLOMON("TOPTW c, r and rc with a known best", true, 5, Double.NaN),
    STRSP("STRSP", false, 5, Double.NaN),
    STRSP_PAIRS("STRSP with pairs", false, 5, Double.NaN),
    COOPERATIVE("Cooperative (against class means on other draws)", true, 2, Double.NaN),
    PRIZE("Prize-collecting, 1,000 jobs", false, 30, Double.NaN),
    PATROL_100("Ten times patrol-10", true, 100, Double.NaN);

    private final String title;
    private final boolean maximises;
    private final double seconds;
    private final double targetPercent;

    BenchmarkSet(String title, boolean maximises, double seconds, double targetPercent) {
        this.title = title;
        this.maximises = maximises;
        this.seconds = seconds;
        this.targetPercent = targetPercent;
    }

    public String title() {
        return title;
    }

    /** How much worse {@code figure} is than {@code reference}, in percent of it. */
    public double lossPercent(double figure, double reference) {
        return 100 * (maximises ? reference - figure : figure - reference) / Math.abs(reference);
    }

    public double seconds() {
        return seconds;
    }

    /** NaN for a set that is only reported. */
    public double targetPercent() {
        return targetPercent;
    }

    /** As written on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
