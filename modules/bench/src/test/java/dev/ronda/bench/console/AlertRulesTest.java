package dev.ronda.bench.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AlertRulesTest {
    private static final Path FOLDER = Path.of("../../deploy/prometheus");

    @Test
    void everyRuleHasARunbookAndATest() throws IOException {
        String tests = Files.readString(FOLDER.resolve("rules-test.yaml"));
        assertThat(Pattern.compile("- alert: ")
                        .splitAsStream(Files.readString(FOLDER.resolve("rules.yaml")))
                        .skip(1))
                .isNotEmpty()
                .allSatisfy(rule -> {
                    assertThat(rule).contains("runbook: ");
                    assertThat(tests)
                            .contains("alertname=\"" + rule.lines().findFirst().orElseThrow() + "\"");
                });
    }

    @Test
    void theRulesPassTheirTests() throws IOException, InterruptedException {
        Optional<Path> promtool = Programs.onPath("promtool");
        if (promtool.isEmpty()) {
            System.err.println(
                    "Skipping the tests of the alert rules: they need promtool, which comes with Prometheus.");
        }
        assumeTrue(promtool.isPresent());
        Process run = new ProcessBuilder(
                        promtool.get().toString(),
                        "test",
                        "rules",
                        FOLDER.resolve("rules-test.yaml").toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).as(said).isZero();
    }
}
