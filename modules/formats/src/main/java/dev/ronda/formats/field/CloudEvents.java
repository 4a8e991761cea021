package dev.ronda.formats.field;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ronda.formats.json.Decoding;
import dev.ronda.formats.json.Events;
import dev.ronda.formats.json.Json;
import dev.ronda.formats.json.Value;
import dev.ronda.formats.text.Reading;
import dev.ronda.formats.text.Unreadable;
import dev.ronda.model.BadInputException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** CloudEvents 1.0 over HTTP and Kafka, in the binary, structured and batched modes. */
public final class CloudEvents {
    private static final List<String> ATTRIBUTES =
            List.of("specversion", "id", "source", "type", "time", "subject", "region");

    private CloudEvents() {}

    /** The plain events inside, or {@code body} itself if it is no CloudEvent. */
    public static List<byte[]> unwrap(byte[] body, Map<String, String> headers, Instant receivedAt) {
        Map<String, String> lowered = Signals.lowerCased(headers);
        boolean declared = lowered.getOrDefault("content-type", "")
                .toLowerCase(Locale.ROOT)
                .startsWith("application/cloudevents");
        JsonNode root;
        if (!declared && (lowered.containsKey("ce-specversion") || lowered.containsKey("ce_specversion"))) {
            root = binary(body, lowered);
        } else if (declared || new String(body, StandardCharsets.ISO_8859_1).contains("\"specversion\"")) {
            root = Json.parse(body);
            if (!declared && !(root.isArray() ? root.path(0) : root).has("specversion")) {
                return List.of(body);
            }
        } else {
            return List.of(body);
        }
        return Decoding.ofInput(root, null, Reading.DEFAULT)
                .read(in -> in.list(event -> Json.bytes(plain(event, receivedAt))));
    }

    private static JsonNode binary(byte[] body, Map<String, String> headers) {
        ObjectNode event = Json.object();
        for (String name : ATTRIBUTES) {
            String overHttp = headers.get("ce-" + name);
            event.put(name, overHttp != null ? percentDecoded(overHttp) : headers.get("ce_" + name));
        }
        return body.length == 0 ? event : event.set("data", Json.parse(body));
    }

    private static ObjectNode plain(Value in, Instant receivedAt) {
        Value version = in.get("specversion");
        if (!List.of("1.0", "0.3").contains(version.parse(text -> text, "1.0"))) {
            version.fault("is not a version that Ronda reads", "Send CloudEvents 1.0.");
        }
        String type = in.get("type").text();
        String source = in.get("source").text();
        // An id is unique only within its source.
        String id = Signals.id(source + "#" + in.get("id").text());
        ObjectNode event = data(in);
        String own = Events.types().stream()
                .filter(known -> type.equals(known) || type.endsWith("." + known))
                .findFirst()
                .orElse(type);
        // An id in the data is commonly the thing's and not the event's. For an alarm the two are the same.
        if (!event.hasNonNull("id") || !(event.has("type") || own.equals("alarm.raised"))) {
            event.put("id", id);
        }
        if (!Events.types().contains(event.path("type").asText())) {
            event.put("type", own);
        }
        event.putIfAbsent("time", event.textNode(in.get("time").or(receivedAt.toString(), Value::text)));
        event.putIfAbsent("actor", event.textNode(Signals.id(source)));
        Value region = in.get("region").present() ? in.get("region") : in.get("subject");
        if (region.present()) {
            event.putIfAbsent("region", region.node());
        }
        return event;
    }

    private static ObjectNode data(Value in) {
        Value encoded = in.get("data_base64");
        Value given = encoded.present() ? encoded : in.get("data");
        JsonNode data = given.node();
        if (data.isTextual()) {
            data = given.parse(text -> json(text, encoded.present()), Json.object());
        }
        if (data instanceof ObjectNode object) {
            return object;
        }
        if (given.present()) {
            given.fault("is not a JSON object", "Put the event's fields in it.");
        }
        return Json.object();
    }

    private static JsonNode json(String text, boolean base64) {
        try {
            return base64 ? Json.parse(Base64.getDecoder().decode(text)) : Json.parse(text);
        } catch (IllegalArgumentException | BadInputException notJson) {
            throw new Unreadable("does not hold JSON", "Put the event's fields in \"data\".");
        }
    }

    /** The HTTP binding escapes with percent signs alone: a plus, as in a time's offset, stands for itself. */
    private static String percentDecoded(String value) {
        String bare = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
                ? value.substring(1, value.length() - 1)
                : value;
        try {
            return URLDecoder.decode(bare.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException strayPercent) {
            return bare;
        }
    }
}
