package dev.ronda.model;

/** A job with {@code visits} visits left out. {@code reason} is a stable code and {@code detail} a sentence. */
public record Unassigned(String job, int visits, String reason, String detail) {}
