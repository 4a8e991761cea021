package dev.ronda.model;

import java.time.LocalTime;
import java.util.List;

/** Shifts that recur each week, in the region's local time. */
public record Roster(WeeklyHours hours, int overtime, List<DailyBreak> breaks) {
    public Roster {
        breaks = List.copyOf(breaks);
    }

    /** A {@link Break} in local time. */
    public record DailyBreak(LocalTime from, LocalTime to, int duration) {}
}
