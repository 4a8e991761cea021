package dev.ronda.simulator;

import dev.ronda.dispatch.Policy;

/**
 * How one simulation runs.
 *
 * @param effort iterations of each search for each visit that it covers
 * @param noise the mean delay of a drive or a visit, as a share of its time
 */
public record Setup(Policy policy, long seed, double effort, double noise) {
    public static final double DEFAULT_EFFORT = 20;

    public static Setup of(Policy policy, long seed) {
        return new Setup(policy, seed, DEFAULT_EFFORT, 0);
    }

    public Setup with(Policy newPolicy, long newSeed) {
        return new Setup(newPolicy, newSeed, effort, noise);
    }

    public Setup withEffort(double value) {
        return new Setup(policy, seed, value, noise);
    }

    public Setup withNoise(double value) {
        return new Setup(policy, seed, effort, value);
    }
}
