package dev.ronda.bench.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ronda.bench.service.Waiting;
import dev.ronda.formats.json.Json;
import dev.ronda.service.Service;
import dev.ronda.service.config.Setting;
import dev.ronda.service.config.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The console's routes, with no browser. */
class RoutesTest {
    @RegisterExtension
    static final Deployment RONDA = new Deployment();

    @Test
    void decisionsListEveryCandidateNewestFirstAndByJob() throws InterruptedException {
        Deployment.define(RONDA.as(Deployment.DISPATCHER), "decided");
        RONDA.alarm("decided", "one", "west");
        RONDA.alarm("decided", "two", "east");
        Waiting.until("both decisions", () -> RONDA.decisions("decided", "").size() >= 2);
        assertThat(RONDA.decisions("decided", "").findValuesAsText("job")).containsExactly("two", "one");
        JsonNode first = RONDA.decisions("decided", "?job=one");
        assertThat(first).hasSize(1);
        assertThat(first.findValuesAsText("worker")).hasSize(3).startsWith("car-1");
        assertThat(first.findValuesAsText("chosen")).containsExactly("true", "false", "false");
    }

    @Test
    void whatIfPricesNewAndOpenJobsAndChangesNothing() throws InterruptedException {
        Endpoint api = RONDA.as(Deployment.DISPATCHER);
        Deployment.define(api, "asked");
        String path = "/v1/regions/asked/what-if";
        JsonNode alarm = Json.parse(api.post(path, "{\"kind\": \"alarm\", \"site\": \"east\", \"duration\": 600}")
                .body());
        assertThat(alarm.path("options").findValuesAsText("worker")).hasSize(3).startsWith("car-2");
        assertThat(alarm.at("/options/0/start").asText()).isEqualTo("2027-03-01T19:00:00-03:00");
        JsonNode open = Json.parse(api.get(path + "?job=lock-up").body());
        assertThat(open.path("options").findValuesAsText("worker")).containsExactly("car-3");
        assertThat(open.path("ruledOut").findValuesAsText("reason")).containsExactly("no-skill", "no-skill");
        assertThat(RONDA.view("asked").problem().jobs()).hasSize(2);

        refused(api.post(path, "{\"site\": \"wets\", \"duration\": 60}"), 400, "west");
        refused(api.post(path, "[1"), 400, "JSON");
        refused(api.post(path, "[]"), 400, "object");
        refused(api.get(path), 400, "?job=ID");
        refused(api.get(path + "?job=none"), 404, "no job");
        refused(api.post("/console/regions/asked/ways", "[[91, 0, 0, 0]]"), 400, "degrees");
        refused(api.get("/console/regions/asked/stream?worker=none"), 404, "no worker");
        refused(api.get("/console/regions/none/stream"), 404, "no region");
    }

    @Test
    void everyRouteWithDataNeedsATokenThatCoversTheRegion() {
        for (String route : List.of(
                "/console/regions/other/stream",
                "/console/regions/other/streets",
                "/console/regions/other/job?job=a",
                "/v1/regions/other/decisions",
                "/v1/regions/other/what-if?job=a")) {
            refused(RONDA.as(null).get(route), 401, "token");
            refused(RONDA.as(Deployment.READER).get(route), 403, "region");
        }
        for (String route : List.of("/console/regions/other/ways", "/v1/regions/other/what-if")) {
            refused(RONDA.as(null).post(route, "{}"), 401, "token");
            refused(RONDA.as(Deployment.READER).post(route, "{}"), 403, "region");
        }
    }

    @Test
    void theStreamSendsEverythingOnceAndThenOnlyChanges() throws InterruptedException, IOException {
        Deployment.define(RONDA.as(Deployment.DISPATCHER), "streamed");
        try (BufferedReader lines = stream("streamed", Deployment.READER)) {
            Iterator<JsonNode> frames = lines.lines()
                    .filter(line -> !line.isEmpty())
                    .limit(500)
                    .map(line -> Json.parse(line.substring("data:".length())).path("parts"))
                    .iterator();
            assertThat(frames.next().fieldNames())
                    .toIterable()
                    .contains("region", "workers", "calls", "figures", "route/0/car-3");
            RONDA.alarm("streamed", "fresh", "west");
            JsonNode change = frames.next();
            while (!change.has("calls")) {
                change = frames.next();
            }
            assertThat(change.at("/calls/0/workers/0").asText()).isEqualTo("car-1");
            assertThat(change.fieldNames())
                    .toIterable()
                    .contains("route/0/car-1")
                    .doesNotContain("region", "route/0/car-3");
        }
    }

    @Test
    void aLargeRegionsRoutesFollowItsCalls() throws InterruptedException, IOException {
        Endpoint api = RONDA.as(Deployment.DISPATCHER);
        String workers = IntStream.range(0, 60)
                .mapToObj(car ->
                        "{id: 'car-%d', start: 'a', skills: {s%1$d: 1}, shifts: [{from: '2027-03-01T21:00:00Z', to: '2027-03-02T06:00:00Z'}]}"
                                .formatted(car))
                .collect(Collectors.joining(","));
        String jobs = IntStream.range(0, 60)
                .mapToObj(job -> "{id: 'job-%d', site: 'a', duration: 60, skills: {s%1$d: 1}}".formatted(job))
                .collect(Collectors.joining(","));
        String problem = "problem: {id: 'large', sites: [{id: 'a', lat: 1, lon: 1}], workers: [%s], jobs: [%s]}"
                .formatted(workers, jobs);
        api.send(Deployment.event(
                "large",
                "define",
                "region.defined",
                problem.replaceAll("(\\w+): ", "'$1': ").replace('\'', '"')));
        Waiting.until(
                "every route",
                () -> Json.parse(api.get("/v1/regions/large/plan").body())
                                .path("routes")
                                .size()
                        == 60);
        try (BufferedReader lines = stream("large", Deployment.DISPATCHER)) {
            assertThat(lines.readLine()).contains("route/0/car-59");
            RONDA.alarm("large", "fresh", "a");
            assertThat(lines.lines().limit(500).anyMatch(line -> line.contains("\"route/") && line.contains("fresh")))
                    .isTrue();
        }
    }

    private static BufferedReader stream(String region, String token) throws IOException {
        URLConnection stream = URI.create(RONDA.as(null).url() + "/console/regions/" + region + "/stream")
                .toURL()
                .openConnection();
        stream.setRequestProperty("Authorization", "Bearer " + token);
        return new BufferedReader(new InputStreamReader(stream.getInputStream(), StandardCharsets.UTF_8));
    }

    @Test
    void pagesAllowNothingInlineOrForeignAndOnlyTheirOwnFilesAreServed() {
        Endpoint anyone = RONDA.as(null);
        for (String page : List.of("/", "/field")) {
            assertThat(anyone.get(page)
                            .headers()
                            .firstValue("Content-Security-Policy")
                            .orElseThrow())
                    .contains("default-src 'none'", "script-src 'self';")
                    .doesNotContain("unsafe", "http", "*");
        }
        assertThat(anyone.get("/console/leaflet.js").body()).contains("Leaflet 1.9.4");
        refused(anyone.get("/console/..%2FAssets.class"), 404, "no such");
        for (String tiles : List.of(
                "https://tiles.example.org/map.png",
                "https://a.example.org; script-src */{z}/{x}/{y}",
                "https://{s}.example.org/{z}/{x}/{y}")) {
            assertThatThrownBy(() -> Service.check(Settings.defaults().with(Setting.CONSOLE_TILES, tiles)))
                    .hasMessageContaining("console.tiles");
        }
    }

    private static void refused(HttpResponse<String> answer, int status, String cause) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(answer.body()).contains(cause);
    }
}
