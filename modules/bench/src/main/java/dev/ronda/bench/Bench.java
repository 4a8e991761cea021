package dev.ronda.bench;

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
