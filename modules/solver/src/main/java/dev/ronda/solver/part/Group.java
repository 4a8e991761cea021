package dev.ronda.solver.part;

import dev.ronda.model.Route;
import dev.ronda.model.ShiftId;
import dev.ronda.model.Site;
import java.util.ArrayList;
import java.util.List;

/** Shifts and jobs that share nothing with any others, before they are compiled. */
record Group(List<OpenShift> shifts, List<Demand> demands, List<Watch> watches, List<Route> planned) {
    /** A share of a possible alarm that falls to this group, in epoch seconds. {@code backup}: others are on duty too. */
    record Watch(Site site, long from, long to, double probability, List<OpenShift> shifts, boolean backup) {}

    /** Its first shift, which no other group has. */
    ShiftId name() {
        return shifts.get(0).id();
    }

    static Group empty() {
        return new Group(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
}
