package dev.ronda.bench.solver;

import dev.ronda.bench.sets.Entry;
import dev.ronda.solver.Planner;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** An operator earns its time if the search is worse without it. */
@Command(name = "operators", description = "What a method loses without each of its operators, in one JVM.")
public final class OperatorsCommand extends Study {
    @Override
    public Integer call() throws InterruptedException, IOException {
        Ronda whole = flags.ronda().withDisabled(flags.ronda().disabled());
        List<Ronda> contenders = new ArrayList<>(List.of(whole));
        // Another seed shows how large a difference is mere noise.
        contenders.add(new Ronda(false, whole.method(), whole.threads(), whole.seed() + 1, whole.disabled(), 0));
        for (String operator : Planner.operators(whole.method())) {
            Set<String> disabled = new TreeSet<>(whole.disabled());
            if (disabled.add(operator)) {
                contenders.add(whole.withDisabled(disabled));
            }
        }
        // Otherwise the first contender alone would pay for compiling the search.
        for (List<Entry> set : selection.entries(Selection.TARGETED).stream()
                .collect(Collectors.groupingBy(Entry::set, TreeMap::new, Collectors.toList()))
                .values()) {
            whole.solve(set.get(0).read().problem(), Duration.ofSeconds(1));
        }
        Report report = compare(contenders, Selection.TARGETED);
        report.againstFirst().print();
        return report.exitCode();
    }
}
