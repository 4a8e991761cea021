package dev.ronda.formats.field;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ronda.formats.json.Decoding;
import dev.ronda.formats.json.Json;
import dev.ronda.formats.json.Value;
import dev.ronda.formats.text.Dates;
import dev.ronda.formats.text.InputFiles;
import dev.ronda.formats.text.Reading;
import dev.ronda.formats.text.Unreadable;
import dev.ronda.model.Point;
import dev.ronda.model.check.Limits;
import dev.ronda.model.check.ProblemValidator;
import dev.ronda.model.event.Event;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the decoders share. */
final class Signals {
    /** Someone may be in danger. A burglary, like any alarm that says nothing, has urgency 0. */
    static final int LIFE = 2;

    /** Later than any second that a clock shows, and earlier than any millisecond. */
    private static final double FIRST_MILLISECOND = 1e11;

    private Signals() {}

    static JsonNode parse(byte[] body) {
        InputFiles.requireAtMost(body.length, Limits.EVENT_BYTES);
        return Json.parse(body);
    }

    /** Reads one message or a list of them. */
    static List<Event> decode(byte[] body, Function<Value, List<Event>> reader) {
        JsonNode root = parse(body);
        return Decoding.ofInput(root, null, Reading.DEFAULT)
                .read(
                        in -> in.list(reader).stream().flatMap(List::stream).toList(),
                        events -> events.stream()
                                .flatMap(event -> ProblemValidator.validate(event).stream())
                                .toList());
    }

    /** Text, or Unix time in seconds or milliseconds. */
    static Instant instant(Value in, @Nullable ZoneId zone) {
        return in.parse(text -> instant(text, zone), Instant.EPOCH);
    }

    /** An alarm is not lost for its sender's clock: a time that is unreadable or a day out gives way to ours. */
    static Instant timeOr(String text, @Nullable ZoneId zone, Instant receivedAt) {
        try {
            Instant time = instant(text, zone);
            return Duration.between(time, receivedAt).abs().toDays() > 0 ? receivedAt : time;
        } catch (Unreadable unusable) {
            return receivedAt;
        }
    }

    private static Instant instant(String text, @Nullable ZoneId zone) {
        if (text.matches("\\d{1,13}(?:\\.\\d+(?:E\\d)?)?")) {
            double number = Double.parseDouble(text);
            return Instant.ofEpochMilli(Math.round(number < FIRST_MILLISECOND ? number * 1000 : number));
        }
        return Dates.alone().moment(text).instant(zone, false, false);
    }

    /** A device with no fix reports zeros. */
    static boolean isFix(Point point) {
        return point.lat() != 0 || point.lon() != 0;
    }

    /** The text itself if it can be an id, and otherwise its digest. */
    static String id(String text) {
        if (text.length() <= Limits.ID_LENGTH && text.chars().noneMatch(Character::isISOControl)) {
            return text;
        }
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static Map<String, String> lowerCased(Map<String, String> headers) {
        Map<String, String> lowered = new HashMap<>();
        headers.forEach((name, value) -> lowered.put(name.toLowerCase(Locale.ROOT), value));
        return lowered;
    }
}
