package dev.ronda.simulator;

import dev.ronda.model.event.Event;
import java.util.Comparator;
import java.util.List;

/** The events that happen to a region from outside. */
public final class Script {
    private Script() {}

    /** In order of time, without those that {@link #isSimulated}. */
    public static List<Event> of(List<Event> events) {
        return events.stream()
                .filter(event -> !isSimulated(event))
                .sorted(Comparator.comparing(Event::time))
                .toList();
    }

    /** Whether a simulation makes events of this kind itself: the region's definition and reports from the field. */
    public static boolean isSimulated(Event event) {
        return event instanceof Event.RegionDefined
                || event instanceof Event.PositionReported
                || event instanceof Event.VisitStarted
                || event instanceof Event.VisitCompleted
                || event instanceof Event.VisitFailed
                || event instanceof Event.CommandAccepted
                || event instanceof Event.CommandDeclined;
    }
}
