package dev.ronda.model;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Set;

/** Local hours that open on each of {@code days}. A {@code to} that is not after {@code from} is on the next day. */
public record WeeklyHours(Set<DayOfWeek> days, LocalTime from, LocalTime to) {
    public WeeklyHours {
        days = Sorted.copyOf(days);
    }
}
