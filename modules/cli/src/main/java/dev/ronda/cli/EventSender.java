package dev.ronda.cli;

import dev.ronda.formats.json.Json;
import dev.ronda.model.BadInputException;
import dev.ronda.model.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Posts one event to a dispatcher. Redirects are not followed, so a token goes only where the user said. */
final class EventSender {
    private static final String ROUTE = "/v1/events";
    private static final int ATTEMPTS = 4;
    private static final int REPLY_BYTES = 1 << 16;

    private EventSender() {}

    /** Takes the dispatcher's address, with or without the route. */
    static URI target(String url) {
        String fix = "Give the dispatcher's address, as in --send http://localhost:8080.";
        try {
            String base = url.replaceFirst("/+$", "");
            URI target = new URI(base.endsWith(ROUTE) ? base : base + ROUTE);
            if (target.getUserInfo() != null) {
                throw new BadInputException("--send holds a password", "Put the token in RONDA_TOKEN instead.");
            }
            boolean web = "http".equals(target.getScheme()) || "https".equals(target.getScheme());
            if (!web
                    || target.getHost() == null
                    || target.getPort() > 65_535
                    || !target.getPath().endsWith(ROUTE)) {
                throw new BadInputException("--send is not an http or https address", fix);
            }
            return target;
        } catch (URISyntaxException malformed) {
            throw new BadInputException("--send is not a URL", fix);
        }
    }

    static void send(URI target, byte[] event, @Nullable String token) {
        HttpRequest.Builder request = HttpRequest.newBuilder(target)
                .timeout(Duration.ofSeconds(60))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(event));
        if (token != null && !token.isBlank()) {
            if (!token.strip().matches("\\p{Graph}+")) {
                throw new BadInputException(
                        "RONDA_TOKEN holds a space or a character that no token has", "Copy it again.");
            }
            request.header("Authorization", "Bearer " + token.strip());
        }
        try {
            exchange(request.build());
        } catch (ConnectException failure) {
            throw new UncheckedIOException(
                    new IOException("nothing answers at " + target + ". Is ronda serve running?", failure));
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    new IOException("cannot send to " + target + ": " + failure.getMessage(), failure));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new IOException("interrupted while sending", interrupted));
        }
    }

    /** Sending again is safe, since a repeated id is ignored. */
    private static void exchange(HttpRequest request) throws IOException, InterruptedException {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .build();
        for (int attempt = 1; ; attempt++) {
            HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
            String reply;
            try (InputStream body = response.body()) {
                reply = causeIn(body.readNBytes(REPLY_BYTES));
            }
            int status = response.statusCode();
            if (status == 202) {
                return;
            }
            if (status == 400 || status == 413) {
                throw new BadInputException("the dispatcher refused the region: " + reply, "");
            }
            if ((status != 429 && status != 503) || attempt == ATTEMPTS) {
                String advice =
                        status == 401 || status == 403 ? ". Set RONDA_TOKEN to a token with the dispatch role." : "";
                throw new IOException("it answered " + status + " " + reply + advice);
            }
            Thread.sleep(250L << attempt);
        }
    }

    private static String causeIn(byte[] reply) {
        try {
            return Json.parse(reply).path("error").asText("");
        } catch (BadInputException notJson) {
            return Text.shortened(new String(reply, StandardCharsets.UTF_8));
        }
    }
}
