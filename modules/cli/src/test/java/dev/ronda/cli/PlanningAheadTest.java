package dev.ronda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.formats.Formats;
import dev.ronda.model.Problem;
import dev.ronda.model.Site;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanningAheadTest {
    private static final String REGION =
            Path.of("..", "..", "docs", "examples", "region.yaml").toString();
    private static final String HISTORY =
            Path.of("..", "..", "docs", "examples", "alarm-history.csv").toString();

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @Test
    void aForecastIsAProblemThatCanBePlanned() {
        Path learned = folder.resolve("learned.yaml");
        assertThat(Main.run(out, err, "forecast", HISTORY, "--problem", REGION, "--out", learned.toString()))
                .isZero();
        Problem problem = Formats.readProblem(learned);
        assertThat(problem.contracts())
                .isEqualTo(Formats.readProblem(Path.of(REGION)).contracts());
        List<Double> bank = problem.rates().stream()
                .filter(rate -> rate.site().equals("bank"))
                .findFirst()
                .orElseThrow()
                .perHour();
        assertThat(bank.get(24 + 1)).isGreaterThan(2 * bank.get(24 + 11));
        assertThat(said()).contains("smoothed (Ronda)", "average by site").doesNotContain("Warning");
        assertThat(Main.run(out, err, "plan", learned.toString(), "--iterations", "50"))
                .isZero();
    }

    @Test
    void aMistypedYearIsPointedOut() throws IOException {
        Path history = Files.writeString(
                folder.resolve("typo.csv"), Files.readString(Path.of(HISTORY)) + "2062-03-01 02:00,bank\n");
        assertThat(Main.run(out, err, "forecast", history.toString(), "--problem", REGION))
                .isZero();
        assertThat(said()).contains("Warning", "2062-03-01");
    }

    @Test
    void aHistoryWithNoAlarmsIsBadInput() throws IOException {
        Path history = Files.writeString(folder.resolve("none.csv"), "time,site\n");
        assertThat(Main.run(out, err, "forecast", history.toString(), "--problem", REGION))
                .isEqualTo(Main.BAD_INPUT);
        assertThat(said()).contains("none.csv", "no alarms");
    }

    @Test
    void redrawnTerritoriesKeepContractsAndRosters() {
        assertThat(Main.run(out, err, "territories", REGION, "--iterations", "2000"))
                .isZero();
        Problem given = Formats.readProblem(Path.of(REGION));
        Problem drawn = Formats.parseProblem(out.toString(StandardCharsets.UTF_8));
        assertThat(drawn.toBuilder().sites(given.sites()).build()).isEqualTo(given);
        assertThat(drawn.sites()).extracting(Site::territory).containsOnly(null, "north", "south");
        assertThat(said()).contains("k-medoids", "Given", "Redrawn");
    }

    @Test
    void aMissingRoadFileIsBadInput() {
        assertThat(Main.run(
                        out,
                        err,
                        "territories",
                        REGION,
                        "--roads",
                        folder.resolve("absent.osm.pbf").toString()))
                .isEqualTo(Main.BAD_INPUT);
        assertThat(said()).contains("absent.osm.pbf does not exist");
    }

    private String said() {
        return err.toString(StandardCharsets.UTF_8);
    }
}
