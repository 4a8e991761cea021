package dev.ronda.solver.live;

import dev.ronda.model.ShiftId;
import dev.ronda.model.Sorted;
import java.util.Set;

/**
 * What to replan. It grows to whole parts: sets of shifts that share no job with any other, such as a territory's
 * night. A part is replanned if it holds one of {@code shifts} or could take one of {@code jobs}.
 */
public record Scope(boolean everything, Set<ShiftId> shifts, Set<String> jobs) {
    public static final Scope ALL = new Scope(true, Set.of(), Set.of());

    public Scope {
        shifts = Sorted.copyOf(shifts);
        jobs = Sorted.copyOf(jobs);
    }

    public static Scope of(Set<ShiftId> shifts, Set<String> jobs) {
        return new Scope(false, shifts, jobs);
    }
}
