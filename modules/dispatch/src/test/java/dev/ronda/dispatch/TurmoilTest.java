package dev.ronda.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TurmoilTest {
    /** Raise it with {@code -Dronda.seeds=N} for a longer hunt. */
    private static final int SEEDS = Integer.getInteger("ronda.seeds", 12);

    @Test
    void invariantsHoldThroughCrashesRepeatsReorderingAndSkew() {
        int served = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Turmoil turmoil = new Turmoil(seed);
            try {
                turmoil.run(200);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + " failed after:\n" + turmoil.story(), failure);
            }
            served += turmoil.invariants.callsServed();
        }
        assertThat(served).as("calls served, so that the runs mean something").isGreaterThan(3 * SEEDS);
    }
}
