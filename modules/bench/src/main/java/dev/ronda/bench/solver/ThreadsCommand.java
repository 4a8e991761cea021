package dev.ronda.bench.solver;

import dev.ronda.bench.sets.Entry;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** Whether a second core pays. */
@Command(name = "threads", description = "Two threads for 0.6 of the time against one thread for all of it.")
public final class ThreadsCommand extends Study {
    private static final double SHARE_OF_TIME = 0.6;

    @Override
    public Integer call() throws InterruptedException {
        List<Run> runs = new ArrayList<>();
        for (Entry entry : selection.entries(Selection.TARGETED)) {
            runs.add(new Run(flags.ronda().withThreads(1), entry, selection.time(entry)));
            runs.add(new Run(
                    flags.ronda().withThreads(2),
                    entry,
                    selection.scaled(SHARE_OF_TIME * entry.set().seconds())));
        }
        Report report = campaign.perform(runs);
        report.againstFirst().print();
        return report.print();
    }
}
