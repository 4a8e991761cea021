package dev.ronda.cli;

import dev.ronda.cli.serve.BrokerCommand;
import dev.ronda.cli.serve.ServeCommand;
import dev.ronda.cli.simulate.DemoCommand;
import dev.ronda.cli.simulate.SimulateCommand;
import dev.ronda.model.BadInputException;
import dev.ronda.model.Text;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place that turns failures into messages and exit codes. */
@Command(
        name = "ronda",
        description = "Plans and dispatches security patrols and field technicians.",
        version = "Ronda 0.1.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = true,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            BrokerCommand.class,
            PlanCommand.class,
            CheckCommand.class,
            ImportCommand.class,
            ForecastCommand.class,
            TerritoriesCommand.class,
            SimulateCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        // Java 17 would print "?" for every accent under the C locale that services and containers have.
        System.setOut(utf8(FileDescriptor.out));
        System.setErr(utf8(FileDescriptor.err));
        System.exit(run(System.out, System.err, arguments));
    }

    /** Runs one command and returns its exit code. Commands reach the two streams through their command spec. */
    public static int run(OutputStream out, OutputStream err, String... arguments) {
        CommandLine line = new CommandLine(new Main())
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, given) -> misused(failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command.getErr()));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError failure) {
            line.getErr().println("ronda: out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g.");
            return FAILED;
        } finally {
            line.getOut().flush();
            line.getErr().flush();
        }
    }

    private static int misused(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null && !(failure instanceof UnmatchedArgumentException)) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println("ronda: " + Text.printable(String.valueOf(failure.getMessage())));
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            var spec = command.getCommandSpec();
            List<String> known = Stream.concat(
                            spec.subcommands().keySet().stream(), spec.optionsMap().keySet().stream())
                    .toList();
            err.print(Text.nearest(unmatched.getUnmatched().get(0), known, 2)
                    .map(name -> "Did you mean " + name + "? ")
                    .orElse(""));
        }
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Exception failure, PrintWriter err) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException bad) {
                bad.faults().forEach(fault -> err.println(fault.message()));
                return BAD_INPUT;
            }
        }
        Throwable cause = failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
        if (cause instanceof IOException) {
            err.println("ronda: " + Text.printable(Objects.requireNonNullElse(cause.getMessage(), cause.toString())));
        } else {
            LoggerFactory.getLogger(Main.class).error("Ronda failed", failure);
        }
        return FAILED;
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }
}
