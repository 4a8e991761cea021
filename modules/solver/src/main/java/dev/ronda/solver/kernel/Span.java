package dev.ronda.solver.kernel;

/** Something of fixed length that starts between {@code open} and {@code close}: a break, or a job in one window. */
public record Span(int open, int close, int length) {}
