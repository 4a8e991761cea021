package dev.ronda.model.calendar;

import dev.ronda.model.WeeklyHours;
import dev.ronda.model.Window;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;

/**
 * Reads local times as instants. A time means the first instant at which the wall clock shows it or has passed it, so
 * the order of local times is kept across clock changes and shifts that touch never come to overlap.
 */
record LocalClock(ZoneId zone) {
    Instant at(LocalDateTime time) {
        ZoneOffsetTransition change = zone.getRules().getTransition(time);
        return change != null && change.isGap()
                ? change.getInstant()
                : time.atZone(zone).toInstant();
    }

    /** The hours that open on {@code day}. They have no length when a clock change skips all of them. */
    Window opening(WeeklyHours hours, LocalDate day) {
        LocalDate closes = hours.to().isAfter(hours.from()) ? day : day.plusDays(1);
        return new Window(at(day.atTime(hours.from())), at(closes.atTime(hours.to())));
    }

    LocalDate dayOf(Instant instant) {
        return LocalDate.ofInstant(instant, zone);
    }
}
