package dev.ronda.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ronda.formats.json.Json;
import dev.ronda.model.Point;
import dev.ronda.service.Service;
import dev.ronda.service.kafka.Topic;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class AlarmPathTest {
    private static Rig rig;
    private static Service service;

    @BeforeAll
    static void start() throws InterruptedException {
        rig = new Rig(2);
        service = rig.start();
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void anAlarmInKafkaSendsTheNearestCarOnce() {
        rig.define("kafka");
        rig.send(Topic.ALARMS, Samples.alarm("k-1", "kafka", "east"));
        rig.send(Topic.ALARMS, Samples.alarm("k-1", "kafka", "north"));
        rig.send(Topic.ALARMS, Samples.alarm("k-2", "kafka", "west"));
        rig.awaitCommand("k-2");

        JsonNode command = rig.awaitCommand("k-1");
        assertThat(command.path("type").asText()).isEqualTo("reroute");
        assertThat(command.path("worker").asText()).isEqualTo("car-2");
        assertThat(command.path("cause").asText()).isEqualTo("k-1");
        assertThat(rig.commandedJobs()).containsOnlyOnce("k-1");
        assertThat(rig.records(Topic.COMMANDS))
                .anyMatch(record -> Arrays.equals(record.key(), Rig.bytes("kafka/car-2")));
        rig.awaitOne(Topic.AUDIT, record -> record.at("/decision/job").asText().equals("k-1"));
    }

    @Test
    void anAlarmOverHttpShowsInThePlanAndTheMetrics() {
        assertThat(Rig.post(service, "/v1/events", Samples.region("http")).statusCode())
                .isEqualTo(202);
        String localTime = Samples.alarm("h-1", "http", "north").replace(Rig.START.toString(), "2027-03-01T19:00:00");
        assertThat(Rig.post(service, "/v1/events", localTime).statusCode()).isEqualTo(202);

        assertThat(rig.awaitCommand("h-1").path("worker").asText()).isEqualTo("car-3");
        Rig.eventually(() -> Rig.get(service, "/v1/regions/http/plan").body().contains("h-1"));
        assertThat(service.feed().view("http").orElseThrow().calls().get(0).raised())
                .isEqualTo(Rig.START);
        assertThat(Rig.get(service, "/v1/regions").body()).contains("\"http\"");
        Rig.eventually(() ->
                Rig.get(service, "/metrics").body().matches("(?s).*ronda_commands_total\\{type=\"reroute\"} [1-9].*"));
    }

    @Test
    void anAlarmThatComesBeforeItsRegionIsAnswered() {
        rig.send(Topic.ALARMS, Samples.alarm("early", "late", "east"));
        Rig.eventually(() -> service.feed().applied("late").isPresent());
        rig.send(Topic.REGIONS, Samples.region("late"));
        assertThat(rig.awaitCommand("early").path("worker").asText()).isEqualTo("car-2");
    }

    @Test
    void aPositionReachesTheView() {
        rig.define("gps");
        rig.send(Topic.POSITIONS, Samples.position("p-1", "gps", "car-1", -30.031, -51.251));
        Rig.eventually(() -> service.feed().view("gps").stream()
                .flatMap(view -> view.workers().stream())
                .anyMatch(worker -> new Point(-30.031, -51.251).equals(worker.position())));
    }

    @Test
    void badRecordsBecomeDeadLettersAndTheRestFlowOn() {
        rig.define("bad");
        String unknownSite = Samples.alarm("b-1", "bad", "nowhere");
        rig.send(Topic.ALARMS, "not JSON");
        rig.send(Topic.ALARMS, new byte[] {(byte) 0xc3, 0x28}, Map.of());
        rig.send(Topic.ALARMS, null, Map.of());
        rig.send(Topic.ALARMS, Samples.event("b-2", "alarm.rang", "bad", "\"site\": \"east\""));
        rig.send(Topic.ALARMS, unknownSite);
        rig.send(Topic.POSITIONS, Samples.position("b-3", "bad", "car-1", 123, 0));
        rig.send(Topic.POSITIONS, Samples.position("b-4", "bad", "car-9", -30, -51));
        rig.send(Topic.ALARMS, Samples.alarm("b-5", "bad", "east"));

        rig.awaitCommand("b-5");
        Rig.eventually(() -> rig.read(Topic.DEAD_LETTERS).size() >= 7);
        JsonNode letter = rig.awaitOne(
                Topic.DEAD_LETTERS, each -> each.path("value").asText().equals(unknownSite));
        assertThat(letter.path("reason").asText()).contains("nowhere");
        assertThat(letter.path("topic").asText()).isEqualTo(rig.clients.topic(Topic.ALARMS));
        Rig.eventually(
                () -> rig.records(Topic.ALARMS).size() > letter.path("offset").asInt());
        assertThat(rig.records(Topic.ALARMS).get(letter.path("offset").asInt()).value())
                .isEqualTo(Rig.bytes(unknownSite));
        assertThat(rig.read(Topic.DEAD_LETTERS))
                .anyMatch(each -> each.path("valueBase64").asText().equals("wyg="));
        assertThat(rig.records(Topic.DEAD_LETTERS))
                .allMatch(record -> Arrays.equals(record.key(), Rig.bytes("any key")));
    }

    @Test
    void httpNamesTheCauseOfEachRefusal() {
        HttpResponse<String> bad = Rig.post(service, "/v1/events", Samples.position("x", "http", "car-1", 123, 0));
        assertThat(bad.statusCode()).isEqualTo(400);
        assertThat(Json.parse(Rig.bytes(bad.body())).path("error").asText()).contains("lat", "123");
        assertThat(Rig.post(service, "/v1/events", "").statusCode()).isEqualTo(400);
        assertThat(Rig.get(service, "/v1/events").statusCode()).isEqualTo(405);
        assertThat(Rig.get(service, "/v1/regions/missing/plan").statusCode()).isEqualTo(404);
        assertThat(Rig.get(service, "/v1/nothing").body()).contains("no such route");
        assertThat(Rig.get(service, "/healthz").statusCode()).isEqualTo(200);
    }

    @Test
    void aPageFromAnotherSiteCannotPostAnAlarm() {
        String alarm = Samples.alarm("cross", "http", "east");
        assertThat(Rig.post(service, "/v1/events", alarm, "Origin", "https://other.example")
                        .statusCode())
                .isEqualTo(403);
        assertThat(Rig.get(service, "/v1/regions", "Origin", service.url()).statusCode())
                .isEqualTo(200);
    }
}
