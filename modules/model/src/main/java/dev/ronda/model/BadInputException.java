package dev.ronda.model;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. The message lists every fault, one a line, and is meant for the user. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Fault> faults;

    public BadInputException(List<Fault> faults) {
        super(faults.stream().map(Fault::message).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    public BadInputException(String cause, String fix) {
        this(List.of(Fault.of(cause, fix)));
    }

    /** Throws unless {@code faults} is empty. */
    public static void throwIfAny(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
    }

    public List<Fault> faults() {
        return faults;
    }

    /** The same faults, in the file named. */
    public BadInputException in(String source) {
        return new BadInputException(
                faults.stream().map(fault -> fault.at(source, fault.line())).toList());
    }
}
