package dev.ronda.bench.solver;

import dev.ronda.bench.sets.BenchmarkSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** The flags that every comparison of solvers takes. */
public abstract class Study implements Callable<Integer> {
    @Mixin
    protected Selection selection = new Selection();

    @Mixin
    protected RondaFlags flags = new RondaFlags();

    @Mixin
    protected Campaign campaign = new Campaign();

    /** Runs each contender on the chosen instances, at each set's time. */
    protected final Report compare(List<? extends Contender> contenders, List<BenchmarkSet> usualSets)
            throws InterruptedException {
        return campaign.perform(Run.of(contenders, selection.entries(usualSets), selection::time));
    }
}
