package dev.ronda.model.check;

import java.time.Instant;

/** The most that Ronda takes. They are far above real use, and keep memory bounded and sums of seconds in an int. */
public final class Limits {
    /** A problem, a plan, a sheet, or a {@code region.defined} event. */
    public static final int DOCUMENT_BYTES = 64 << 20;
    /** Any other event. */
    public static final int EVENT_BYTES = 1 << 20;
    /** A file of events, or the unpacked content of a workbook. */
    public static final int FILE_BYTES = 256 << 20;

    public static final int NESTING = 32;
    /** Objects, lists and strings in one document, with YAML aliases expanded. Numbers cost far less. */
    public static final int NODES = 3_000_000;
    /** Numbers in one document, which bounds a matrix to about 3,000 sites. */
    public static final int NUMBERS = 10_000_000;

    public static final int YAML_ALIASES = 100_000;
    public static final int SHEET_ROWS = 1_000_000;
    public static final int SHEET_COLUMNS = 500;
    public static final int SHEET_CELLS = 5_000_000;
    public static final int ID_LENGTH = 200;
    public static final int TEXT_LENGTH = 10_000;

    public static final int SITES = 100_000;
    public static final int WORKERS = 5_000;
    public static final int SHIFTS = 100_000;
    public static final int JOBS = 500_000;
    /** Visits asked in one problem, each counted once for every member of its crew. */
    public static final int VISITS = 1_000_000;

    public static final int VISITS_PER_JOB = 1_000;
    public static final int CREW = 32;
    public static final int BREAKS_PER_SHIFT = 100;
    /** Windows, predecessors, skills, tools or parts of one job or worker. */
    public static final int ENTRIES = 1_000;

    public static final int POSSIBLE_ALARMS = 1_000_000;
    public static final int HORIZON_DAYS = 366;
    /** Any one duration, gap or drive. */
    public static final int SECONDS = 366 * 86_400;
    /** From the start of the first shift to the end of the last. */
    public static final int SPAN_SECONDS = 5 * SECONDS;
    /** How far any instant may lie from the start of the first shift. */
    public static final int REACH_SECONDS = 20 * SECONDS;
    /** A skill level, an amount of a part, an urgency or the number of a shift. */
    public static final int AMOUNT = 100_000_000;
    /** A score or a price. */
    public static final double WEIGHT = 1e12;

    public static final Instant EARLIEST = Instant.parse("1969-12-31T00:00:00Z");
    public static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
    /** Faults listed for one input. */
    public static final int FAULTS = 1_000;

    private Limits() {}
}
