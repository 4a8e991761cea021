package dev.ronda.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The days over which contracts, rosters and rates are laid out. Without {@code from} they start today. */
public record Horizon(@Nullable LocalDate from, int days) {
    public static final Horizon DEFAULT = new Horizon(null, 7);
}
