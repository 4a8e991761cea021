package dev.ronda.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.cli.Main;
import dev.ronda.formats.Formats;
import dev.ronda.simulator.generator.PatrolRegion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final PatrolRegion REGION =
            PatrolRegion.of(2, 1).withNights(1).withCustomersPerCar(8).withAlarmsPerCarNight(3);

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private String problem;

    @BeforeEach
    void writeProblem() throws IOException {
        problem = Files.writeString(folder.resolve("problem.json"), Formats.write(REGION.problem()))
                .toString();
    }

    @Test
    void savedEventsReplayToTheSamePlanWhichPassesTheCheck() throws IOException {
        String events = folder.resolve("events.jsonl").toString();
        Path driven = folder.resolve("driven.json");
        assertThat(ronda("simulate", problem, "--noise", "0.1", "--save-events", events, "--out", driven.toString()))
                .isZero();
        assertThat(text(err)).containsPattern("Calls answered +([1-9]\\d*) of \\1,");

        assertThat(ronda("simulate", problem, "--noise", "0.1", "--events", events))
                .isZero();
        assertThat(text(out)).isEqualTo(Files.readString(driven));
        assertThat(ronda("check", problem, driven.toString(), "--events", events))
                .isZero();
    }

    @Test
    void comparesThePolicies() {
        assertThat(ronda("simulate", problem, "--compare", "--seeds", "2", "--effort", "1"))
                .isZero();
        assertThat(text(out))
                .containsPattern("nearest +recourse +reoptimise +lookahead")
                .containsPattern("(?m)^Value( +-?\\d+ ± \\d+){4}$")
                .contains("p90 response", "Route changes a shift", "Value against lookahead");
    }

    @Test
    void anotherCarAnswersSooner() {
        assertThat(ronda("simulate", problem, "--staffing", "--seeds", "3", "--effort", "1", "--policy", "nearest"))
                .isZero();
        assertThat(text(out))
                .containsPattern("without car-2 +present staff +present, redrawn +a second car-2")
                .containsPattern("(?m)^Response against present staff \\(%\\) +\\+.* -[\\d.]+ ± [\\d.]+$");
    }

    @Test
    void rollsPastTheHorizon() throws IOException {
        Files.writeString(Path.of(problem), Formats.write(REGION.recurring()));
        assertThat(ronda("simulate", problem, "--days", "3", "--effort", "1")).isZero();
        assertThat(Formats.parsePlan(text(out), null).routes()).hasSize(6);
        assertThat(text(err)).doesNotContain("Broken rule");
    }

    @ParameterizedTest
    @CsvSource({
        "--noise 10, --noise is 10.0",
        "--effort NaN, --effort is NaN",
        "--seeds 3, --seeds is for a table",
        "--days 3, nothing in the problem recurs",
        "--compare --staffing, one table at a time",
        "--policy psychic, psychic",
        "--events nowhere.jsonl, nowhere.jsonl"
    })
    void namesWhatIsWrong(String options, String message) {
        assertThat(ronda(Stream.concat(Stream.of("simulate", problem), Arrays.stream(options.split(" ")))
                        .toArray(String[]::new)))
                .isEqualTo(2);
        assertThat(text(err)).contains(message);
        assertThat(text(out)).isEmpty();
    }

    private int ronda(String... arguments) {
        out.reset();
        err.reset();
        return Main.run(out, err, arguments);
    }

    private static String text(ByteArrayOutputStream stream) {
        return stream.toString(StandardCharsets.UTF_8);
    }
}
