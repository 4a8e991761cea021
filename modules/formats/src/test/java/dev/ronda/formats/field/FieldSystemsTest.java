package dev.ronda.formats.field;

import static dev.ronda.formats.field.FieldSamples.CLOUD_EVENT;
import static dev.ronda.formats.field.FieldSamples.DIRECTORY;
import static dev.ronda.formats.field.FieldSamples.OWNTRACKS;
import static dev.ronda.formats.field.FieldSamples.RECEIVED;
import static dev.ronda.formats.field.FieldSamples.RECEIVER;
import static dev.ronda.formats.field.FieldSamples.TRACCAR;
import static dev.ronda.formats.field.FieldSamples.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.formats.Refusal;
import dev.ronda.formats.Samples;
import dev.ronda.formats.json.Events;
import dev.ronda.model.Point;
import dev.ronda.model.event.Event;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldSystemsTest {
    private static final Instant TEN = Instant.parse("2027-03-15T10:00:00Z");
    private static final Point POINT = new Point(-30.04, -51.21);
    private static final String SOS = TRACCAR.replace("\"motion\": true", "\"alarm\": \"lowBattery,sos\"");

    @Test
    void aTraccarPositionIsTheWorkersAtItsFixTime() {
        Event.Header header = new Event.Header("traccar:car-1:" + TEN.toEpochMilli(), "centro", TEN, "traccar");

        assertThat(traccar(TRACCAR)).containsExactly(new Event.PositionReported(header, "car-1", POINT));
        assertThat(traccar(TRACCAR.replace("\"2027-03-15T10:00:00.000+0000\"", "" + TEN.toEpochMilli())))
                .isEqualTo(traccar(TRACCAR));
        assertThat(Refusal.single(() -> traccar(TRACCAR.replace("100001", "9"))))
                .contains("device.uniqueId = \"9\"");
    }

    @Test
    void invalidOutdatedAndZeroFixesAreSkipped() {
        assertThat(traccar(TRACCAR.replace("\"valid\": true", "\"valid\": false")))
                .isEmpty();
        assertThat(traccar(TRACCAR.replace("\"outdated\": false", "\"outdated\": true")))
                .isEmpty();
        assertThat(traccar(TRACCAR.replace("-30.04", "0").replace("-51.21", "0")))
                .isEmpty();
    }

    @Test
    void anSosIsAnAlarmWhateverItsFixAndItsSenderIsNotSent() {
        List<Event> events = traccar(SOS.replace("\"valid\": true", "\"valid\": false"));
        Event.AlarmRaised lost = (Event.AlarmRaised)
                traccar(SOS.replace("-30.04", "0").replace("-51.21", "0")).get(1);

        assertThat(events).hasExactlyElementsOfTypes(Event.WorkerUnavailable.class, Event.AlarmRaised.class);
        assertThat((Event.AlarmRaised) events.get(1))
                .extracting(Event.AlarmRaised::point, Event.AlarmRaised::urgency, Event::time)
                .containsExactly(POINT, 2, TEN.plusSeconds(5));
        assertThat(lost)
                .extracting(Event.AlarmRaised::site, Event.AlarmRaised::label)
                .containsExactly("base", "SOS from car-1, position unknown");
        assertThat(traccar(SOS.replace("10:00:05", "10:00:35")).get(1).id())
                .isEqualTo(events.get(1).id());
    }

    @Test
    void ownTracksIsKnownByItsTopicOrItsHeaders() {
        String bare = OWNTRACKS.replace("topic", "other");
        List<Event> events = OwnTracks.decode(bytes(OWNTRACKS), Map.of(), DIRECTORY);

        assertThat(events)
                .singleElement()
                .isEqualTo(new Event.PositionReported(
                        new Event.Header("owntracks:car-1:" + TEN.toEpochMilli(), "centro", TEN, "owntracks"),
                        "car-1",
                        POINT));
        assertThat(OwnTracks.decode(bytes(bare), Map.of("X-Limit-U", "100001", "X-Limit-D", "phone"), DIRECTORY))
                .isEqualTo(events);
        assertThat(OwnTracks.decode(bytes("{\"_type\": \"lwt\"}"), Map.of(), DIRECTORY))
                .isEmpty();
        assertThat(OwnTracks.decode(bytes(OWNTRACKS.replace(": 12,", ": 3000,")), Map.of(), DIRECTORY))
                .isEmpty();
        assertThat(Refusal.single(() -> OwnTracks.decode(bytes(bare), Map.of(), DIRECTORY)))
                .contains("[c1]");
    }

    @ParameterizedTest
    @CsvSource({
        "E130,burglary,0",
        "1131,burglary,0",
        "134,burglary,0",
        "4711 18 1130 01 003,burglary,0",
        "e110,fire,2",
        "E121,panic,2",
        "6120,panic,2",
        "E154,water,-1",
        "BA,burglary,0",
        "ba01,burglary,0",
        "HA,panic,2",
        "UX,alarm,0",
        "UZ,alarm,0",
        "NBA01,burglary,0",
        "Nri1/BA01,burglary,0",
        "[#4711|Nri1BA01/FA02],fire,2",
        "Nri1/OP01/PA02,panic,2"
    })
    void alarmCodesMakeJobsRankedByDanger(String code, String label, int urgency) {
        Event.AlarmRaised alarm =
                (Event.AlarmRaised) receiver(RECEIVER.replace("E130", code)).get(0);

        assertThat(alarm.label()).startsWith(label);
        assertThat(alarm)
                .extracting(Event.AlarmRaised::urgency, Event.AlarmRaised::account, Event::time)
                .containsExactly(urgency, "4711", TEN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "R130",
                "3130",
                "471118313001003",
                "E602",
                "E401",
                "R401",
                "E406",
                "E301",
                "BR",
                "BH",
                "BC",
                "RP",
                "CL",
                "OP",
                "Nri1/BR01"
            })
    void restoresTestsArmingAndCancelsMakeNoEventAtAll(String code) {
        assertThat(receiver(RECEIVER.replace("E130", code))).isEmpty();
    }

    @Test
    void receiversNameTheirKeysInManyWays() {
        String alarm = "{\"Account_Number\": 4711, \"eventCode\": 130, \"Qualifier\": 1, \"timestamp\": \"soon\"}";

        assertThat(receiver(alarm)).extracting(Event::time).containsExactly(RECEIVED);
        assertThat(receiver(alarm.replace(": 1,", ": 3,"))).isEmpty();
        assertThat(Refusal.single(() -> receiver(RECEIVER.replace("4711", "1"))))
                .contains("burglary alarm, but no site has this account");
        assertThat(Refusal.single(() -> receiver(RECEIVER.replace("E130", "Hello"))))
                .contains("neither a Contact ID nor a SIA code");
    }

    @Test
    void everyModeOfCloudEventsGivesTheSameEvent() {
        Event expected = Event.AlarmRaised.atSite(new Event.Header("/panel#7", "centro", TEN, "/panel"), "school");
        Map<String, String> attributes = Map.of(
                "specversion",
                "1.0",
                "id",
                "7",
                "source",
                "/panel",
                "type",
                "alarm.raised",
                "region",
                "centro",
                "time",
                "2027-03-15T11:00:00+01:00");
        Map<String, String> http = new HashMap<>();
        Map<String, String> kafka = new HashMap<>();
        attributes.forEach((name, value) -> {
            http.put("Ce-" + name, value.replace("/", "%2F"));
            kafka.put("ce_" + name, value);
        });
        String base64 = CLOUD_EVENT.replace(
                "\"data\": {\"site\": \"school\"}", "\"data_base64\": \"eyJzaXRlIjoic2Nob29sIn0=\"");

        assertThat(unwrapped(CLOUD_EVENT, Map.of())).containsExactly(expected);
        assertThat(unwrapped(
                        "[" + CLOUD_EVENT + "," + base64 + "]",
                        Map.of("Content-Type", "application/cloudevents-batch+json")))
                .containsExactly(expected, expected);
        assertThat(unwrapped("{\"site\": \"school\"}", http)).containsExactly(expected);
        assertThat(unwrapped("{\"site\": \"school\"}", kafka)).containsExactly(expected);
    }

    @Test
    void aPlainEventPassesThroughUntouched() {
        byte[] plain = Events.encode(Samples.events().get(4));

        assertThat(CloudEvents.unwrap(plain, Map.of("content-type", "application/json"), RECEIVED))
                .singleElement()
                .isSameAs(plain);
    }

    private static List<Event> traccar(String json) {
        return Traccar.decode(bytes(json), DIRECTORY, RECEIVED);
    }

    private static List<Event> receiver(String json) {
        return AlarmReceiver.decode(bytes(json), DIRECTORY, RECEIVED);
    }

    private static List<Event> unwrapped(String body, Map<String, String> headers) {
        return CloudEvents.unwrap(bytes(body), headers, RECEIVED).stream()
                .map(plain -> Events.decode(plain, null))
                .toList();
    }
}
