package dev.ronda.formats.field;

import dev.ronda.formats.field.Directory.Tracked;
import dev.ronda.formats.json.Value;
import dev.ronda.model.Point;
import dev.ronda.model.Text;
import dev.ronda.model.event.Event;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the OwnTracks app posts in its HTTP mode. */
public final class OwnTracks {
    private static final String ACTOR = "owntracks";
    /** A phone with no satellites gives the position of a mast, and says how far off it may be. */
    private static final double WORST_ACCURACY_METRES = 1000;

    private OwnTracks() {}

    /** Only locations make events. The app posts an empty body when a friend is deleted. */
    public static List<Event> decode(byte[] body, Map<String, String> headers, Directory directory) {
        return body.length == 0
                ? List.of()
                : Signals.decode(body, in -> read(in, Signals.lowerCased(headers), directory));
    }

    private static List<Event> read(Value in, Map<String, String> headers, Directory directory) {
        Value type = in.get("_type");
        if (type.text().equals("encrypted")) {
            type.fault("cannot be read", "Clear the app's encryption key, and use HTTPS.");
        }
        if (!type.text().equals("location")) {
            return List.of();
        }
        List<String> names = names(in, headers);
        Optional<Tracked> tracked =
                names.stream().flatMap(name -> directory.device(name).stream()).findFirst();
        if (tracked.isEmpty()) {
            in.get("tid")
                    .fault(
                            "no worker's device is any of " + Text.shortened(names.toString()),
                            "Set \"device\" on the worker.");
            return List.of();
        }
        Point point = new Point(in.get("lat").number(), in.get("lon").number());
        Instant time = Signals.instant(in.get("tst"), ZoneOffset.UTC);
        if (!Signals.isFix(point) || in.get("acc").or(0.0, Value::number) > WORST_ACCURACY_METRES) {
            return List.of();
        }
        Tracked who = tracked.get();
        String id = Signals.id(ACTOR + ":" + who.worker() + ":" + time.toEpochMilli());
        return List.of(
                new Event.PositionReported(new Event.Header(id, who.region(), time, ACTOR), who.worker(), point));
    }

    /** The names that may stand for the phone, the most particular first. */
    private static List<String> names(Value in, Map<String, String> headers) {
        List<String> topic = List.of(in.get("topic").or("", Value::text).split("/"));
        String user = headers.getOrDefault("x-limit-u", topic.size() == 3 ? topic.get(1) : "");
        String device = headers.getOrDefault("x-limit-d", topic.size() == 3 ? topic.get(2) : "");
        return Stream.of(user + "/" + device, device, user, in.get("tid").or("", Value::text))
                .filter(name -> !name.isEmpty() && !name.equals("/"))
                .toList();
    }
}
