package dev.ronda.solver.forecast;

/**
 * Empirical Bayes for counts. Each group's rate is the expected one times a factor drawn from a gamma distribution
 * with mean 1, whose spread is estimated from all groups. So a group with little data stays near 1, and all do when
 * they differ by no more than chance.
 */
final class Shrinkage {
    /** With little data the spread is poorly known, so the gamma's shape leans to this value. */
    private static final double USUAL_LOG_SHAPE = Math.log(10);

    private static final double LOG_SHAPE_DEVIATION = 2;

    private Shrinkage() {}

    /** The posterior mean of each group's factor. */
    static double[] factors(double[] counts, double[] expected) {
        double shape = 1;
        double best = Double.NEGATIVE_INFINITY;
        for (int step = -12; step <= 36; step++) {
            double logShape = step / 4.0;
            double lean = (logShape - USUAL_LOG_SHAPE) / LOG_SHAPE_DEVIATION;
            double fit = logLikelihood(counts, expected, Math.exp(logShape)) - lean * lean / 2;
            if (fit > best) {
                best = fit;
                shape = Math.exp(logShape);
            }
        }
        double[] factors = new double[counts.length];
        for (int group = 0; group < counts.length; group++) {
            factors[group] = (counts[group] + shape) / (expected[group] + shape);
        }
        return factors;
    }

    /** The negative binomial's, less the terms that do not depend on the shape. */
    private static double logLikelihood(double[] counts, double[] expected, double shape) {
        double constant = shape * Math.log(shape) - logGamma(shape);
        double sum = 0;
        for (int group = 0; group < counts.length; group++) {
            double posterior = counts[group] + shape;
            sum += constant + logGamma(posterior) - posterior * Math.log(expected[group] + shape);
        }
        return sum;
    }

    /** Stirling's series, after stepping up to where it is accurate. */
    private static double logGamma(double value) {
        double x = value;
        double product = 1;
        while (x < 8) {
            product *= x++;
        }
        return (x - 0.5) * Math.log(x)
                - x
                + 0.5 * Math.log(2 * Math.PI)
                + 1 / (12 * x)
                - 1 / (360 * x * x * x)
                - Math.log(product);
    }
}
