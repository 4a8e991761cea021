package dev.ronda.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Work that recurs, in the region's local time.
 *
 * @param job what each occurrence is; its id is the contract's
 * @param hours when work may start
 * @param everyDays 1 for an occurrence each time the hours open; more for one occurrence in each period of that many
 *     days, which may go on any of its open days
 * @param starts the first day, from which periods count
 * @param ends the last day
 */
public record Contract(
        Job job,
        WeeklyHours hours,
        int everyDays,
        @Nullable LocalDate starts,
        @Nullable LocalDate ends) {}
