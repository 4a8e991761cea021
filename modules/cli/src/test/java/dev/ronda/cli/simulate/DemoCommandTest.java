package dev.ronda.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ronda.cli.Main;
import dev.ronda.formats.Formats;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Two short shifts a day apart, through a real broker. A visitor raises an alarm as the first begins. */
    @Test
    void playsThroughKafkaAndObeysAVisitorsAlarm(@TempDir Path folder) throws Exception {
        Path problem = Files.writeString(folder.resolve("problem.yaml"), """
                id: town
                sites:
                  - {id: base, lat: -30.05, lon: -51.20}
                  - {id: school, lat: -30.04, lon: -51.20, name: "Escola \\e[2J"}
                  - {id: bank, lat: -30.05, lon: -51.21}
                workers:
                  - id: car-1
                    start: base
                    shifts:
                      - {from: "2027-03-01T22:00:00Z", to: "2027-03-02T00:00:00Z"}
                      - {from: "2027-03-02T22:00:00Z", to: "2027-03-02T22:40:00Z"}
                jobs:
                  - {id: round, site: bank, duration: 300}
                """);
        Path events =
                Files.writeString(folder.resolve("events.jsonl"), alarm("scripted", "2027-03-02T22:05:00Z", "school"));
        Path driven = folder.resolve("driven.json");
        HttpClient visitor = HttpClient.newHttpClient();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        CompletableFuture<Integer> exit = CompletableFuture.supplyAsync(
                () -> Main.run(
                        out,
                        err,
                        "demo",
                        "--problem",
                        problem.toString(),
                        "--events",
                        events.toString(),
                        "--speed",
                        "3000",
                        "--http-port",
                        "0",
                        "--out",
                        driven.toString()),
                task -> new Thread(task).start());

        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> exit.isDone() || text(out).contains("work begins"));
        Matcher url = Pattern.compile("http://127\\.0\\.0\\.1:\\d+").matcher(text(err));
        assertThat(url.find()).as(text(err)).isTrue();
        HttpRequest request = HttpRequest.newBuilder(URI.create(url.group() + "/v1/events"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(alarm("visitor", "2027-03-01T22:00:00Z", "bank")))
                .build();
        assertThat(visitor.send(request, HttpResponse.BodyHandlers.discarding()).statusCode())
                .isEqualTo(202);

        assertThat(exit.get(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(text(err))
                .isZero();
        assertThat(text(out))
                .contains("ALARM      visitor at bank", "car-1 to visitor, ETA", "car-1 at visitor after")
                .contains(
                        "ALARM      scripted at Escola \\u001b[2J", "car-1 to scripted, ETA", "car-1 at scripted after")
                .contains("Calls answered  2 of 2", "Service level   100.0 %")
                .doesNotContain("Broken rule");
        assertThat(Formats.readPlan(driven, null).unassigned()).isEmpty();
    }

    private static String alarm(String id, String time, String site) {
        return "{\"id\": \"%s\", \"type\": \"alarm.raised\", \"region\": \"town\", \"time\": \"%s\", \"site\": \"%s\"}"
                .formatted(id, time, site);
    }

    private static String text(ByteArrayOutputStream stream) {
        return stream.toString(StandardCharsets.UTF_8);
    }
}
