package dev.ronda.solver.explain;

import dev.ronda.model.Job;
import dev.ronda.model.Unassigned;
import java.util.Locale;

/** The stable codes of {@code unassigned}. */
enum Reason {
    NO_SKILL,
    NO_TERRITORY,
    NO_STOCK,
    NO_ROAD,
    NO_WINDOW,
    NO_CREW,
    PREDECESSOR_UNASSIGNED,
    NOT_WORTH_COST,
    DISPLACES_WORK,
    SEARCH_STOPPED,
    NO_LONGER_FITS;

    Unassigned of(Job job, int visits, String detail) {
        return new Unassigned(job.id(), visits, name().toLowerCase(Locale.ROOT).replace('_', '-'), detail);
    }
}
