package dev.ronda.travel;

/** Hears how the import of a road file goes. A file that is already in the cache reports nothing. */
@FunctionalInterface
public interface ImportProgress {
    /** {@code fraction} of the whole import rises to 1, which comes last. */
    void report(String stage, double fraction);
}
