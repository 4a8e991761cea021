package dev.ronda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.ronda.formats.json.Events;
import dev.ronda.formats.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code import}, {@code plan} and {@code check}, as a user runs them. */
class FileCommandsTest {
    private static final String EXAMPLES = "../../docs/examples/";
    private static final String REGION = EXAMPLES + "region.yaml";

    @TempDir
    Path folder;

    private String out = "";
    private String err = "";

    @Test
    void sheetsBecomeAPlanThatChecksAndADamagedPlanDoesNot() throws IOException {
        String problem = folder.resolve("problem.yaml").toString();
        Path plan = folder.resolve("plan.json");

        assertThat(run("import", EXAMPLES + "maintenance", "--time-zone", "America/Sao_Paulo", "--out", problem))
                .isZero();
        assertThat(run("plan", problem, "--iterations", "200", "--out", plan.toString()))
                .isZero();
        assertThat(out).isEmpty();
        assertThat(run("check", problem, plan.toString())).isZero();
        assertThat(Json.parse(out).path("serviceLevel").asDouble()).isEqualTo(1);

        Files.writeString(plan, Files.readString(plan).replace("\"role\": 1", "\"role\": 0"));
        assertThat(run("check", problem, plan.toString())).isEqualTo(1);
        assertThat(out).contains("chiller-swap visit 1: needs each role once");
    }

    @Test
    void aSeedRepeatsAndCheckFindsTheDayThatAPlanWasMadeFor() throws IOException {
        String[] plan = {
            "plan", REGION, "--iterations", "50", "--seed", "7", "--from", "2024-02-28", "--lookahead", "none"
        };
        run(plan);
        Path first = Files.writeString(folder.resolve("first.json"), out);

        assertThat(run(plan)).isZero();
        assertThat(first).hasContent(out);
        assertThat(run("check", REGION, first.toString())).as(out).isZero();
        assertThat(run(
                        "plan",
                        REGION,
                        "--iterations",
                        "0",
                        "--from",
                        "2024-02-28",
                        "--start-from",
                        first.toString(),
                        "--format",
                        "table"))
                .isZero();
        assertThat(out).contains("bank-nights@2024-02-29");
    }

    @Test
    void theNameOfTheFileChoosesTheFormat() throws IOException {
        Path map = folder.resolve("plan.geojson");
        Path sheets = folder.resolve("sheets");

        assertThat(run("plan", REGION, "--iterations", "0", "--out", map.toString(), "--run-sheets", sheets.toString()))
                .isZero();

        assertThat(Json.parse(Files.readString(map))
                        .at("/features/0/geometry/type")
                        .asText())
                .isEqualTo("LineString");
        assertThat(Files.readString(sheets.resolve("car-1.csv")))
                .contains("Agência Centro")
                .doesNotContain("car-2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plan nowhere.json|nowhere.json: there is no such file",
                "plan @region.yaml --time -1|out of range",
                "plan @region.yaml --time 1 --iterations 1|both given",
                "plan @region.yaml --method best|--method",
                "plan @region.yaml --out no/such/plan.json|folder does not exist",
                "plan @vroom.json|vehicles: is not a known key",
                "import @sheets|Give --time-zone",
                "import @sheets --time-zone Lisbon|Europe/Lisbon",
                "import @region.yaml --send file:///tmp/x|not an http or https address",
                "paln|Did you mean plan?"
            })
    void badInputExitsWithTwoAndNoStackTrace(String command, String message) {
        assertThat(run(command.replace("@", EXAMPLES).split(" "))).isEqualTo(2);
        assertThat(err).contains(message).doesNotContain("\tat ");
        assertThat(out).isEmpty();
    }

    @Test
    void sendingTriesAgainWithTheSameIdAndReportsARefusal() throws IOException {
        Deque<Integer> answers = new ArrayDeque<>(List.of(503, 202, 400, 401));
        List<String> ids = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/events", exchange -> {
            ids.add(Events.check(exchange.getRequestBody().readAllBytes()).id());
            exchange.sendResponseHeaders(answers.remove(), 0);
            exchange.getResponseBody().write("{\"error\": \"not today\"}".getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        server.start();
        String[] send = {
            "import",
            REGION,
            "--send",
            "http://localhost:" + server.getAddress().getPort()
        };
        try {
            assertThat(run(send)).isZero();
            assertThat(run(send)).isEqualTo(2);
            assertThat(err).contains("not today");
            assertThat(run(send)).isEqualTo(1);
            assertThat(err).contains("RONDA_TOKEN");
        } finally {
            server.stop(0);
        }
        assertThat(ids.get(1)).isEqualTo(ids.get(0)).isNotEqualTo(ids.get(2));
    }

    private int run(String... arguments) {
        ByteArrayOutputStream results = new ByteArrayOutputStream();
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        int status = Main.run(results, rest, arguments);
        out = results.toString(StandardCharsets.UTF_8);
        err = rest.toString(StandardCharsets.UTF_8);
        return status;
    }
}
