package dev.ronda.model.event;

import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Role;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that happened in a region. Events come late, twice and out of order. */
public sealed interface Event {
    Header header();

    default String id() {
        return header().id();
    }

    default String region() {
        return header().region();
    }

    default Instant time() {
        return header().time();
    }

    /** What every event has. {@code actor} is the person or system behind it, for the audit trail. */
    record Header(
            String id,
            String region,
            Instant time,
            @Nullable String actor) {
        public Header(String id, String region, Instant time) {
            this(id, region, time, null);
        }
    }

    /** {@code region.defined}. */
    record RegionDefined(Header header, Problem problem) implements Event {}

    /** {@code ticket.opened}. */
    record TicketOpened(Header header, Job job) implements Event {}

    /** {@code ticket.updated}. */
    record TicketUpdated(Header header, Job job) implements Event {}

    /** {@code ticket.cancelled}. */
    record TicketCancelled(Header header, String job) implements Event {}

    /**
     * {@code alarm.raised}, at a site, an account or a point. {@code crew} is empty for one worker with no particular
     * skill. Higher {@code urgency} is answered first; {@code label} says what tripped, such as "fire".
     */
    record AlarmRaised(
            Header header,
            @Nullable String site,
            @Nullable String account,
            @Nullable Point point,
            @Nullable Integer duration,
            @Nullable Instant due,
            @Nullable Double score,
            List<Role> crew,
            int urgency,
            @Nullable String label)
            implements Event {
        public AlarmRaised {
            crew = List.copyOf(crew);
        }

        public static AlarmRaised atSite(Header header, String site) {
            return new AlarmRaised(header, site, null, null, null, null, null, List.of(), 0, null);
        }
    }

    /** {@code alarm.cleared}. */
    record AlarmCleared(Header header, String job) implements Event {}

    /** {@code position.reported}. */
    record PositionReported(Header header, String worker, Point point) implements Event {}

    /** {@code visit.started}. */
    record VisitStarted(Header header, String worker, String job) implements Event {}

    /** {@code visit.completed}. {@code parts} is what was really used, when that differs from the job's list. */
    record VisitCompleted(
            Header header,
            String worker,
            String job,
            @Nullable Map<String, Integer> parts) implements Event {}

    /** {@code visit.failed}. */
    record VisitFailed(
            Header header,
            String worker,
            String job,
            @Nullable String reason) implements Event {}

    /** {@code command.accepted}. */
    record CommandAccepted(Header header, String worker, String command) implements Event {}

    /** {@code command.declined}. */
    record CommandDeclined(Header header, String worker, String command) implements Event {}

    /** {@code worker.unavailable}. */
    record WorkerUnavailable(Header header, String worker) implements Event {}

    /** {@code worker.available}. */
    record WorkerAvailable(Header header, String worker) implements Event {}

    /** {@code job.assigned}: an operator gives a job to a worker. With {@code pin} no search takes it away. */
    record JobAssigned(Header header, String job, String worker, boolean pin) implements Event {}

    /** {@code job.unpinned}. */
    record JobUnpinned(Header header, String job) implements Event {}

    /** {@code plan.approved}: a manager releases the routes of shifts that start on or before {@code day}. */
    record PlanApproved(Header header, LocalDate day) implements Event {}
}
