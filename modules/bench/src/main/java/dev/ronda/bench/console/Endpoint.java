package dev.ronda.bench.console;

import dev.ronda.formats.json.Events;
import dev.ronda.model.event.Event;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An HTTP server on this machine, as one caller sees it. */
record Endpoint(String url, @Nullable String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    HttpResponse<String> get(String path) {
        return call(path, HttpRequest.newBuilder());
    }

    HttpResponse<String> post(String path, String body) {
        return call(path, HttpRequest.newBuilder().POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    void send(Event event) {
        send(new String(Events.encode(event), StandardCharsets.UTF_8));
    }

    void send(String event) {
        HttpResponse<String> answer = post("/v1/events", event);
        if (answer.statusCode() != 202) {
            throw new IllegalStateException("an event was refused: " + answer.body());
        }
    }

    private HttpResponse<String> call(String path, HttpRequest.Builder request) {
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return HTTP.sendAsync(
                        request.uri(URI.create(url + path))
                                .timeout(Duration.ofMinutes(1))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
