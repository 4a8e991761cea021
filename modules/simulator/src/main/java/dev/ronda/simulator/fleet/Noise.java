package dev.ronda.simulator.fleet;

import java.util.SplittableRandom;

/**
 * Seeded delays. A drive or a visit never beats its stated time, so what is driven still keeps the region's rules. The
 * same drive or visit gets the same delay under every policy.
 *
 * @param travel the mean delay of a drive, as a share of its time
 * @param work the same for a visit
 */
public record Noise(double travel, double work, long seed) {
    public static final Noise NONE = new Noise(0, 0, 0);

    public Noise {
        if (!(travel >= 0 && work >= 0)) {
            throw new IllegalArgumentException("noise is " + travel + " and " + work + "; give zero or more");
        }
    }

    long onDrive(String toJobOrSite, long shiftStart, long seconds) {
        return delay(travel, toJobOrSite, shiftStart, seconds);
    }

    long onVisit(String job, int visit, long seconds) {
        return delay(work, job, visit, seconds);
    }

    private long delay(double mean, String name, long occasion, long seconds) {
        if (mean == 0) {
            return 0;
        }
        long key = new SplittableRandom(seed).nextLong() ^ ((long) name.hashCode() << 32) ^ occasion;
        return Math.round(-mean * StrictMath.log1p(-new SplittableRandom(key).nextDouble()) * (double) seconds);
    }
}
