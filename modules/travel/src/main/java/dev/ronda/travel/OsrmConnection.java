package dev.ronda.travel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ronda.model.BadInputException;
import dev.ronda.model.Point;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** Requests to an OSRM server, with a time-out and a few retries. */
final class OsrmConnection {
    private static final int ATTEMPTS = 3;
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String base;
    private final String name;
    private final Duration timeout;
    private final HttpClient http;

    OsrmConnection(String address, Duration timeout) {
        URI uri = parse(address.strip());
        this.timeout = timeout;
        base = uri.toString().replaceFirst("/+$", "");
        // The path is left out of messages, since a proxy's key may be in it.
        name = uri.getScheme() + "://" + uri.getAuthority();
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
    }

    /** The answer, which has a {@code code}: "Ok" or one of OSRM's errors. */
    JsonNode get(String service, List<Point> points, String options) {
        String coordinates = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.6f,%.6f", point.lon(), point.lat()))
                .collect(Collectors.joining(";"));
        URI uri = URI.create(base + "/" + service + "/v1/driving/" + coordinates + "?generate_hints=false" + options);
        try {
            for (int attempt = 1; ; attempt++) {
                try {
                    return send(HttpRequest.newBuilder(uri).timeout(timeout).build());
                } catch (IOException e) {
                    if (attempt == ATTEMPTS) {
                        throw failure(e.getMessage() + " (tried " + ATTEMPTS + " times)");
                    }
                    Thread.sleep(FIRST_PAUSE_MILLIS << (attempt - 1));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("had not answered when the request was interrupted");
        }
    }

    RoutingServerException failure(String what) {
        return new RoutingServerException("the OSRM server at " + name + " " + what.replaceAll("\\p{Cntrl}", " "));
    }

    /** Throws {@link IOException} for what may pass if tried again. */
    private JsonNode send(HttpRequest request) throws IOException, InterruptedException {
        // The request's own time-out ends with the headers; this one also covers a body that stalls.
        CompletableFuture<HttpResponse<byte[]>> pending =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
        HttpResponse<byte[]> response;
        try {
            response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException("did not answer in time", e);
        } catch (ExecutionException e) {
            boolean slow = e.getCause() instanceof HttpTimeoutException;
            throw new IOException(slow ? "did not answer in time" : "cannot be reached", e);
        } finally {
            pending.cancel(true);
        }
        int status = response.statusCode();
        if (status == 429 || status >= 500) {
            throw new IOException("answered with HTTP status " + status);
        }
        if (status == 414) {
            return JSON.createObjectNode().put("code", "TooBig");
        }
        JsonNode answer = readOrMissing(response.body());
        if (!answer.path("code").isTextual()) {
            throw failure("gave an answer that is not OSRM's (HTTP status " + status + "); check the address");
        }
        return answer;
    }

    private static JsonNode readOrMissing(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            return JSON.missingNode();
        }
    }

    private static URI parse(String address) {
        try {
            URI uri = new URI(address);
            boolean web = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
            boolean plain = uri.getUserInfo() == null && uri.getQuery() == null && uri.getFragment() == null;
            // A colon with no port is an unset variable more often than a wish for port 80.
            if (web
                    && plain
                    && uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && !uri.getAuthority().endsWith(":")) {
                return uri;
            }
        } catch (URISyntaxException expected) {
            // Not passed on as the cause: it repeats the address, which may hold a password.
        }
        throw new BadInputException(
                "the OSRM address is not a plain http or https URL",
                "Write it like http://localhost:5000, with no user, password or query.");
    }
}
