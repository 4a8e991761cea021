package dev.ronda.service.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** The pages' files, from the class path. */
final class Assets {
    private static final String OWN = "/dev/ronda/service/console/web/";
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(html|js|css|svg)");

    private Assets() {}

    static Optional<String> find(String name) {
        if (!NAME.matcher(name).matches()) {
            return Optional.empty();
        }
        try (InputStream file =
                Assets.class.getResourceAsStream((name.startsWith("leaflet.") ? LEAFLET : OWN) + name)) {
            if (file == null) {
                return Optional.empty();
            }
            // A browser hashes an inline script after it has turned each CRLF into LF.
            return Optional.of(new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("\r\n", "\n")
                    .replace("//# sourceMappingURL=leaflet.js.map", ""));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String text(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("the build lacks " + name));
    }

    static String typeOf(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "html" -> "text/html; charset=utf-8";
            case "js" -> "text/javascript; charset=utf-8";
            case "css" -> "text/css; charset=utf-8";
            default -> "image/svg+xml";
        };
    }
}
