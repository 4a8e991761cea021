package dev.ronda.service.config;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.ronda.formats.text.InputFiles;
import dev.ronda.formats.text.Reading;
import dev.ronda.model.BadInputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads YAML into dotted keys. */
final class SettingsFile {
    private static final int MOST_BYTES = 1 << 20;
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private SettingsFile() {}

    static Map<String, JsonNode> read(Path file) {
        String text = InputFiles.in(file, () -> InputFiles.text(file, MOST_BYTES, Reading.DEFAULT));
        try {
            JsonNode root = parse(text);
            if (!root.isObject() && !root.isMissingNode() && !root.isNull()) {
                throw new SettingsException("must hold sections of settings, as config/ronda.yaml does");
            }
            Map<String, JsonNode> values = new LinkedHashMap<>();
            flatten("", root, values);
            return values;
        } catch (SettingsException e) {
            throw new BadInputException(file + " " + e.getMessage(), "");
        }
    }

    static JsonNode parse(String yaml) {
        try {
            return YAML.readTree(yaml);
        } catch (JsonProcessingException e) {
            // The parser's own message quotes the line, which may hold a secret.
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " near line " + at.getLineNr();
            throw new SettingsException(
                    e.getOriginalMessage().startsWith("Duplicate field")
                            ? "repeats a key" + where + "; keep one"
                            : "is not valid YAML" + where + "; indent with spaces, and quote values that hold : or #");
        }
    }

    private static void flatten(String prefix, JsonNode section, Map<String, JsonNode> values) {
        for (Map.Entry<String, JsonNode> entry : section.properties()) {
            String key = prefix + entry.getKey();
            boolean isSection =
                    Setting.all().stream().anyMatch(setting -> setting.key().startsWith(key + "."));
            if (isSection && (entry.getValue().isObject() || entry.getValue().isNull())) {
                flatten(key + ".", entry.getValue(), values);
            } else if (values.put(key, entry.getValue()) != null) {
                throw new SettingsException("sets " + key + " twice; keep one");
            }
        }
    }
}
