package dev.ronda.model;

/** A site where a restock of {@code duration} seconds gives a worker every tool and enough parts. */
public record Warehouse(String site, int duration) {}
