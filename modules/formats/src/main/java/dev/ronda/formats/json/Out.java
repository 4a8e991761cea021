package dev.ronda.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ronda.formats.text.Words;
import dev.ronda.model.Point;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. What is null, empty or at its default is left out. */
public final class Out {
    private static final double LARGEST_WHOLE = 1e15;

    private final ObjectNode node = Json.object();
    private final ZoneId zone;

    /** Instants are written with the offset that {@code zone} has at the time. */
    public Out(ZoneId zone) {
        this.zone = zone;
    }

    public ObjectNode node() {
        return node;
    }

    public Out put(String key, @Nullable Object value) {
        if (value != null) {
            node.set(key, nodeOf(value));
        }
        return this;
    }

    public Out unless(String key, Object value, Object usual) {
        return value.equals(usual) ? this : put(key, value);
    }

    public Out some(String key, Collection<?> values) {
        return values.isEmpty() ? this : put(key, values);
    }

    public Out some(String key, Map<String, Integer> amounts) {
        return amounts.isEmpty() ? this : put(key, amounts);
    }

    public <T> Out some(String key, List<T> values, BiConsumer<T, Out> writer) {
        return values.isEmpty() ? this : all(key, values, writer);
    }

    /** A list of objects, even when it is empty. */
    public <T> Out all(String key, List<T> values, BiConsumer<T, Out> writer) {
        ArrayNode array = node.putArray(key);
        values.forEach(value -> array.add(objectOf(value, writer)));
        return this;
    }

    public <T> Out object(String key, T value, BiConsumer<T, Out> writer) {
        ObjectNode object = objectOf(value, writer);
        return object.isEmpty() ? this : put(key, object);
    }

    public Out point(@Nullable Point point) {
        return point == null ? this : put("lat", point.lat()).put("lon", point.lon());
    }

    private <T> ObjectNode objectOf(T value, BiConsumer<T, Out> writer) {
        Out inner = new Out(zone);
        writer.accept(value, inner);
        return inner.node;
    }

    private JsonNode nodeOf(Object value) {
        if (value instanceof JsonNode ready) {
            return ready;
        } else if (value instanceof Instant instant) {
            return node.textNode(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(zone)));
        } else if (value instanceof Double number) {
            boolean whole = Math.abs(number) < LARGEST_WHOLE && number.equals((double) number.longValue());
            return whole ? wholeOf(number.longValue()) : node.numberNode(number.doubleValue());
        } else if (value instanceof Number number) {
            return wholeOf(number.longValue());
        } else if (value instanceof Boolean truth) {
            return node.booleanNode(truth);
        } else if (value instanceof Enum<?> constant) {
            return node.textNode(Words.of(constant));
        } else if (value instanceof Collection<?> values) {
            return Json.array().addAll(values.stream().map(this::nodeOf).toList());
        } else if (value instanceof Map<?, ?> map) {
            Map<String, JsonNode> sorted = new TreeMap<>();
            map.forEach((name, member) -> sorted.put(name.toString(), nodeOf(member)));
            return Json.object().setAll(sorted);
        }
        return node.textNode(value.toString());
    }

    /** The same kind of node as the parser makes, so that trees compare equal. */
    private JsonNode wholeOf(long number) {
        return number == (int) number ? node.numberNode((int) number) : node.numberNode(number);
    }
}
