package dev.ronda.bench.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dev.ronda.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Reports, opened from disk. */
class ReportTest {
    private static final String PAINTED =
            "(canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)";

    @RegisterExtension
    final Pages pages = new Pages();

    @TempDir
    Path folder;

    @Test
    void aPlansReportDrawsWithNoNetworkAndKeepsNamesAsText() throws IOException {
        Page page = report("plan", "--iterations", "200");
        assertThat(page.locator(".name .worker")).hasText(new String[] {"car-1", "car-2", "car-3"});
        assertThat(page.locator(".prose td").first()).hasText(Deployment.MARKUP);
        assertThat(page.locator("img")).hasCount(0);
        assertThat(page.locator("canvas")).hasCount(3);
        page.waitForCondition(() -> page.locator("canvas").all().stream()
                .allMatch(canvas -> Boolean.TRUE.equals(canvas.evaluate(PAINTED))));
        Assertions.assertThat(pages.requests()).hasSize(1);
    }

    @Test
    void aSimulationsReportComparesThePolicies() throws IOException {
        Path events = Files.writeString(
                folder.resolve("events.jsonl"), Deployment.event("r", "a", "alarm.raised", "\"site\": \"west\""));
        Page page = report("simulate", "--events", events.toString(), "--compare", "--seeds", "1");
        assertThat(page.getByLabel("Comparison").locator("thead th")).containsText(new String[] {"nearest"});
        assertThat(page.getByLabel("Comparison")
                        .locator("tr:has-text('Calls in time') td")
                        .first())
                .containsText("100");
        page.getByLabel("Time shown").press("Home");
        assertThat(page.locator(".name[data-worker=car-1] .status")).hasText("Responding");
    }

    private Page report(String command, String... options) throws IOException {
        Path problem = Files.writeString(folder.resolve("problem.json"), Deployment.problem("r"));
        Path report = folder.resolve("report.html");
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        String[] arguments = Stream.concat(
                        Stream.of(command, problem.toString(), "--report", report.toString()), Stream.of(options))
                .toArray(String[]::new);
        int exit = Main.run(new ByteArrayOutputStream(), said, arguments);
        Assertions.assertThat(exit).as(said.toString(StandardCharsets.UTF_8)).isZero();
        return pages.open(report.toUri().toString(), 1280);
    }
}
