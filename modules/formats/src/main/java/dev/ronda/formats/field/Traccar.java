package dev.ronda.formats.field;

import dev.ronda.formats.field.Directory.Tracked;
import dev.ronda.formats.json.Value;
import dev.ronda.model.Point;
import dev.ronda.model.event.Event;
import dev.ronda.model.event.Event.Header;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Traccar's forwarded positions, which are the same JSON over HTTP and Kafka, and its forwarded events. */
public final class Traccar {
    private static final String ACTOR = "traccar";
    /** Trackers repeat an SOS in every position until it is reset. Those within one such period are one alarm. */
    private static final int SOS_PERIOD_SECONDS = 300;

    private Traccar() {}

    public static List<Event> decode(byte[] body, Directory directory, Instant receivedAt) {
        return Signals.decode(body, in -> read(in, directory, receivedAt));
    }

    private static List<Event> read(Value in, Directory directory, Instant receivedAt) {
        Value device = in.get("device").get("uniqueId");
        Value position = in.get("position");
        boolean sos = Stream.of(position, in.get("event"))
                .map(part -> part.node().path("attributes").path("alarm").asText())
                .flatMap(alarms -> Arrays.stream(alarms.split(",")))
                .anyMatch(alarm -> alarm.strip().equalsIgnoreCase("sos"));
        Optional<Tracked> tracked = directory.device(device.text());
        if (tracked.isEmpty()) {
            device.fault(
                    sos ? "sent an SOS, but is no worker's device" : "is no worker's device",
                    "Set \"device\" on the worker.");
            return List.of();
        }
        Tracked who = tracked.get();
        Point point = new Point(
                position.node().path("latitude").asDouble(),
                position.node().path("longitude").asDouble());
        List<Event> events = new ArrayList<>();
        // An outdated position is Traccar's copy of the last one, made for a message that had no fix.
        boolean fresh = position.get("valid").or(true, Value::truth)
                && !position.get("outdated").or(false, Value::truth);
        if (sos) {
            events.addAll(sos(who, point, position.node().path("serverTime").asText(), receivedAt));
        } else if (position.present() && fresh) {
            Point fix = new Point(
                    position.get("latitude").number(), position.get("longitude").number());
            if (Signals.isFix(fix)) {
                Instant time = Signals.instant(position.get("fixTime"), ZoneOffset.UTC);
                String id = Signals.id(ACTOR + ":" + who.worker() + ":" + time.toEpochMilli());
                events.add(new Event.PositionReported(new Header(id, who.region(), time, ACTOR), who.worker(), fix));
            }
        }
        return events;
    }

    /** Nothing wrong with the rest of the message may stop an SOS, and its sender must not be the one who is sent. */
    private static List<Event> sos(Tracked who, Point point, String serverTime, Instant receivedAt) {
        Instant time = Signals.timeOr(serverTime, ZoneOffset.UTC, receivedAt);
        String id = "sos:" + who.worker() + ":" + time.getEpochSecond() / SOS_PERIOD_SECONDS;
        boolean located = Signals.isFix(point) && Math.abs(point.lat()) <= 90 && Math.abs(point.lon()) <= 180;
        return List.of(
                new Event.WorkerUnavailable(
                        new Header(Signals.id(id + ":off"), who.region(), time, ACTOR), who.worker()),
                new Event.AlarmRaised(
                        new Header(Signals.id(id), who.region(), time, ACTOR),
                        located ? null : who.baseSite(),
                        null,
                        located ? point : null,
                        null,
                        null,
                        null,
                        List.of(),
                        Signals.LIFE,
                        "SOS from " + who.worker() + (located ? "" : ", position unknown")));
    }
}
