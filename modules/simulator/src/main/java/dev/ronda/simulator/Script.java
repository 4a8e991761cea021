package dev.ronda.simulator;

import dev.ronda.model.BadInputException;
import dev.ronda.model.Fault;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Text;
import dev.ronda.model.check.ProblemValidator;
import dev.ronda.model.event.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The events that happen to a region from outside, in order of time.
 *
 * @param ignored how many were left out because the simulation makes its own: definitions and field reports
 */
public record Script(List<Event> events, int ignored) {
    public Script {
        events = List.copyOf(events);
    }

    /** Sorts the events. Those that do not fit the region are all listed in one {@link BadInputException}. */
    public static Script of(Problem problem, List<Event> events) {
        Region region = new Region(problem);
        List<Event> kept = new ArrayList<>();
        List<Fault> faults = new ArrayList<>();
        for (Event event : events) {
            if (isSimulated(event)) {
                continue;
            }
            if (event.region().equals(problem.id())) {
                faults.addAll(ProblemValidator.validate(event, region));
            } else {
                faults.add(new Fault(
                        "",
                        0,
                        "region",
                        "event " + Text.quoted(event.id()),
                        event.region(),
                        "not the problem's region",
                        "Write " + Text.quoted(problem.id()) + ", or give that region's problem."));
            }
            kept.add(event);
        }
        BadInputException.throwIfAny(faults);
        kept.sort(Comparator.comparing(Event::time));
        return new Script(kept, events.size() - kept.size());
    }

    private static boolean isSimulated(Event event) {
        return event instanceof Event.RegionDefined
                || event instanceof Event.PositionReported
                || event instanceof Event.VisitStarted
                || event instanceof Event.VisitCompleted
                || event instanceof Event.VisitFailed
                || event instanceof Event.CommandAccepted
                || event instanceof Event.CommandDeclined;
    }
}
