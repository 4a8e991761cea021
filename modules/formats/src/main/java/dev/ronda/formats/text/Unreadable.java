package dev.ronda.formats.text;

/** One value that cannot be read. Whoever catches it knows where the value stood. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;
    private final String fix;

    public Unreadable(String reason, String fix) {
        super(reason, null, false, false);
        this.reason = reason;
        this.fix = fix;
    }

    public String reason() {
        return reason;
    }

    public String fix() {
        return fix;
    }
}
