package dev.ronda.bench;

import dev.ronda.bench.console.ConsoleBench;
import dev.ronda.bench.dispatch.GpsCommand;
import dev.ronda.bench.dispatch.ReflexCommand;
import dev.ronda.bench.exact.ExactCommand;
import dev.ronda.bench.exact.TwoStageCommand;
import dev.ronda.bench.imports.ImportBench;
import dev.ronda.bench.micro.MicroCommand;
import dev.ronda.bench.peers.PeersCommand;
import dev.ronda.bench.policies.DemoStartCommand;
import dev.ronda.bench.policies.PoliciesCommand;
import dev.ronda.bench.policies.RollingCommand;
import dev.ronda.bench.roads.RoadsCommand;
import dev.ronda.bench.service.ServiceBench;
import dev.ronda.bench.sets.PublishedCommand;
import dev.ronda.bench.solver.DeadlineCommand;
import dev.ronda.bench.solver.ExportCommand;
import dev.ronda.bench.solver.MethodsCommand;
import dev.ronda.bench.solver.OperatorsCommand;
import dev.ronda.bench.solver.RecordsCommand;
import dev.ronda.bench.solver.ScaleCommand;
import dev.ronda.bench.solver.SolverCommand;
import dev.ronda.bench.solver.ThreadsCommand;
import dev.ronda.model.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Runs one benchmark. Tables go to standard output and progress to standard error. */
@Command(
        name = "bench",
        description = "Ronda's benchmarks.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            SolverCommand.class,
            MethodsCommand.class,
            OperatorsCommand.class,
            ThreadsCommand.class,
            DeadlineCommand.class,
            ScaleCommand.class,
            RecordsCommand.class,
            PeersCommand.class,
            ExactCommand.class,
            TwoStageCommand.class,
            MicroCommand.class,
            ExportCommand.class,
            PublishedCommand.class,
            RoadsCommand.class,
            ImportBench.class,
            ReflexCommand.class,
            GpsCommand.class,
            ServiceBench.class,
            ConsoleBench.class,
            PoliciesCommand.class,
            RollingCommand.class,
            DemoStartCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Bench implements Runnable {
    private Bench() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof BadInputException)) {
                        throw failure;
                    }
                    command.getErr().println("bench: " + failure.getMessage());
                    return CommandLine.ExitCode.USAGE;
                });
    }

    @Override
    public void run() {
        commandLine().usage(System.out);
    }
}
