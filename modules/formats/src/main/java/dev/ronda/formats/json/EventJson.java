package dev.ronda.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ronda.formats.text.Clock;
import dev.ronda.formats.text.Unreadable;
import dev.ronda.model.Point;
import dev.ronda.model.Role;
import dev.ronda.model.Text;
import dev.ronda.model.event.Event;
import dev.ronda.model.event.Event.Header;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** Events. Keys that Ronda does not know are ignored, except within a problem or a job, where they may be rules. */
final class EventJson {
    private static final List<Kind<?>> KINDS = List.of(
            new Kind<>(
                    "region.defined",
                    Event.RegionDefined.class,
                    (header, in) -> new Event.RegionDefined(header, ProblemJson.read(object(in.get("problem")))),
                    (event, out) -> out.put(
                            "problem",
                            Codecs.PROBLEM.write(
                                    event.problem(), event.problem().zone()))),
            new Kind<>(
                    "ticket.opened",
                    Event.TicketOpened.class,
                    (header, in) -> new Event.TicketOpened(header, JobJson.read(object(in.get("job")))),
                    (event, out) -> out.object("job", event.job(), JobJson::write)),
            new Kind<>(
                    "ticket.updated",
                    Event.TicketUpdated.class,
                    (header, in) -> new Event.TicketUpdated(header, JobJson.read(object(in.get("job")))),
                    (event, out) -> out.object("job", event.job(), JobJson::write)),
            new Kind<>(
                    "ticket.cancelled",
                    Event.TicketCancelled.class,
                    (header, in) -> new Event.TicketCancelled(header, job(in)),
                    (event, out) -> out.put("job", event.job())),
            new Kind<>("alarm.raised", Event.AlarmRaised.class, EventJson::readAlarm, EventJson::writeAlarm),
            new Kind<>(
                    "alarm.cleared",
                    Event.AlarmCleared.class,
                    (header, in) -> new Event.AlarmCleared(header, job(in)),
                    (event, out) -> out.put("job", event.job())),
            new Kind<>(
                    "position.reported",
                    Event.PositionReported.class,
                    (header, in) -> new Event.PositionReported(
                            header,
                            worker(in),
                            new Point(in.get("lat").number(), in.get("lon").number())),
                    (event, out) -> out.put("worker", event.worker()).point(event.point())),
            new Kind<>(
                    "visit.started",
                    Event.VisitStarted.class,
                    (header, in) -> new Event.VisitStarted(header, worker(in), job(in)),
                    (event, out) -> out.put("worker", event.worker()).put("job", event.job())),
            new Kind<>(
                    "visit.completed",
                    Event.VisitCompleted.class,
                    (header, in) -> new Event.VisitCompleted(
                            header, worker(in), job(in), in.get("parts").orNull(Value::amounts)),
                    (event, out) -> out.put("worker", event.worker())
                            .put("job", event.job())
                            .put("parts", event.parts())),
            new Kind<>(
                    "visit.failed",
                    Event.VisitFailed.class,
                    (header, in) -> new Event.VisitFailed(
                            header, worker(in), job(in), in.get("reason").orNull(Value::text)),
                    (event, out) -> out.put("worker", event.worker())
                            .put("job", event.job())
                            .put("reason", event.reason())),
            new Kind<>(
                    "command.accepted",
                    Event.CommandAccepted.class,
                    (header, in) -> new Event.CommandAccepted(
                            header, worker(in), in.get("command").text()),
                    (event, out) -> out.put("worker", event.worker()).put("command", event.command())),
            new Kind<>(
                    "command.declined",
                    Event.CommandDeclined.class,
                    (header, in) -> new Event.CommandDeclined(
                            header, worker(in), in.get("command").text()),
                    (event, out) -> out.put("worker", event.worker()).put("command", event.command())),
            new Kind<>(
                    "worker.unavailable",
                    Event.WorkerUnavailable.class,
                    (header, in) -> new Event.WorkerUnavailable(header, worker(in)),
                    (event, out) -> out.put("worker", event.worker())),
            new Kind<>(
                    "worker.available",
                    Event.WorkerAvailable.class,
                    (header, in) -> new Event.WorkerAvailable(header, worker(in)),
                    (event, out) -> out.put("worker", event.worker())),
            new Kind<>(
                    "job.assigned",
                    Event.JobAssigned.class,
                    (header, in) -> new Event.JobAssigned(
                            header, job(in), worker(in), in.get("pin").or(false, Value::truth)),
                    (event, out) -> out.put("job", event.job())
                            .put("worker", event.worker())
                            .unless("pin", event.pin(), false)),
            new Kind<>(
                    "job.unpinned",
                    Event.JobUnpinned.class,
                    (header, in) -> new Event.JobUnpinned(header, job(in)),
                    (event, out) -> out.put("job", event.job())),
            new Kind<>(
                    "plan.approved",
                    Event.PlanApproved.class,
                    (header, in) -> new Event.PlanApproved(header, in.get("day").date()),
                    (event, out) -> out.put("day", event.day())));

    static final List<String> TYPES = KINDS.stream().map(Kind::type).toList();

    private EventJson() {}

    static Event read(Value in) {
        Value type = in.about("event").get("type");
        String name = type.text();
        int index = TYPES.indexOf(name);
        if (name.equals("region.defined")) {
            // Its own time is local to the zone that it defines.
            JsonNode zone = in.node().path("problem").path("timeZone");
            if (zone.isTextual()) {
                in.decoding().zone = zoneOr(zone.textValue(), ZoneOffset.UTC);
            }
        }
        Header header = new Header(
                in.get("id").text(),
                in.get("region").text(),
                in.get("time").instant(),
                in.get("actor").orNull(Value::text));
        if (index < 0) {
            type.fault(
                    "is not a type of event",
                    Text.suggestion(name, TYPES, "Use one of: " + String.join(", ", TYPES) + "."));
            return new Event.WorkerAvailable(header, "?");
        }
        return KINDS.get(index).reader().apply(header, in);
    }

    static void write(Event event, Out out) {
        Kind<?> kind = kindOf(event);
        out.put("id", event.id())
                .put("type", kind.type())
                .put("region", event.region())
                .put("time", event.time())
                .put("actor", event.header().actor());
        kind.write(event, out);
    }

    static String typeOf(Event event) {
        return kindOf(event).type();
    }

    private static Kind<?> kindOf(Event event) {
        return KINDS.stream()
                .filter(kind -> kind.form().isInstance(event))
                .findFirst()
                .orElseThrow();
    }

    private static ZoneId zoneOr(String name, ZoneId standIn) {
        try {
            return Clock.zone(name);
        } catch (Unreadable reportedWithTheProblem) {
            return standIn;
        }
    }

    private static Event.AlarmRaised readAlarm(Header header, Value in) {
        Map<String, Integer> skills = in.get("skills").amounts();
        return new Event.AlarmRaised(
                header,
                in.get("site").orNull(Value::text),
                in.get("account").orNull(Value::text),
                in.point(),
                in.get("duration").orNull(Value::seconds),
                in.get("due").orNull(Value::closing),
                in.get("score").orNull(Value::number),
                in.get("crew").or(skills.isEmpty() ? List.<Role>of() : List.of(new Role(skills)), JobJson::readCrew),
                in.get("urgency").or(0, Value::integer),
                in.get("label").orNull(Value::text));
    }

    private static void writeAlarm(Event.AlarmRaised alarm, Out out) {
        out.put("site", alarm.site())
                .put("account", alarm.account())
                .point(alarm.point())
                .put("duration", alarm.duration())
                .put("due", alarm.due())
                .put("score", alarm.score())
                .some("crew", alarm.crew(), JobJson::writeRole)
                .unless("urgency", alarm.urgency(), 0)
                .put("label", alarm.label());
    }

    private static Value object(Value in) {
        if (!in.present()) {
            in.fault("is missing", "Add it, as an object.");
        }
        return in;
    }

    private static String job(Value in) {
        return in.get("job").text();
    }

    private static String worker(Value in) {
        return in.get("worker").text();
    }

    private record Kind<E extends Event>(
            String type, Class<E> form, BiFunction<Header, Value, E> reader, BiConsumer<E, Out> writer) {
        void write(Event event, Out out) {
            writer.accept(form.cast(event), out);
        }
    }
}
