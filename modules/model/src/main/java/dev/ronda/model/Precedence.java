package dev.ronda.model;

/** Served only if {@code job} is, and at least {@code minGap} seconds after its last visit ends. */
public record Precedence(String job, int minGap) {}
