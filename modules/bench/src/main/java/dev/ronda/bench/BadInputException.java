package dev.ronda.bench;

/** A file or flag that a benchmark cannot use. It ends the run with its message and exit code 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }
}
