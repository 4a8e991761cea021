package dev.ronda.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ronda.formats.text.Words;
import dev.ronda.model.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Guesses what a wrong key was meant to be. */
final class KeyHints {
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("latitude", "lat"),
            Map.entry("longitude", "lon"),
            Map.entry("lng", "lon"),
            Map.entry("long", "lon"),
            Map.entry("timestamp", "time"),
            Map.entry("vehicles", "workers"),
            Map.entry("tasks", "jobs"),
            Map.entry("locations", "sites"),
            Map.entry("location", "site"),
            Map.entry("service", "duration"),
            Map.entry("timewindows", "windows"),
            Map.entry("deadline", "due"),
            Map.entry("speed", "speedKmh"),
            Map.entry("start", "from"),
            Map.entry("end", "to"));

    private KeyHints() {}

    static String forUnknown(String key, List<String> known) {
        String synonym = SYNONYMS.get(Words.key(Text.shortened(key)));
        if (synonym != null && known.contains(synonym)) {
            return "Did you mean " + Text.quoted(synonym) + "?";
        }
        String nearest = Text.nearest(key, known, Integer.MAX_VALUE).orElse("");
        String all = known.stream().distinct().collect(Collectors.joining(", "));
        return Text.suggestion(key, known, "The nearest is " + Text.quoted(nearest) + ", of: " + all + ".");
    }

    static String forMissing(String key, JsonNode object, List<String> known) {
        return object.propertyStream()
                .limit(100)
                .map(Map.Entry::getKey)
                .filter(other -> !known.contains(other))
                .filter(other -> key.equals(SYNONYMS.get(Words.key(Text.shortened(other))))
                        || Text.nearest(other, List.of(key), key.length() / 3).isPresent())
                .findFirst()
                .map(other -> "Rename " + Text.quoted(other) + " to " + Text.quoted(key) + ".")
                .orElse("Add it.");
    }
}
