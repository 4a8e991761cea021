package dev.ronda.solver.kernel;

/** The other end of an {@code after} rule: starts are at least {@code lag} apart. */
public record Link(int task, int lag, boolean required) {}
