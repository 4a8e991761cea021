package dev.ronda.bench.console;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.ronda.model.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The machine's own Chromium, headless. */
final class Chromium implements AutoCloseable {
    static final String ADVICE = "Install Chromium, or name it in RONDA_CHROMIUM.";

    private final Playwright playwright;
    private final Browser browser;

    Chromium() {
        Path program = find().orElseThrow(() -> new BadInputException("no browser was found", ADVICE));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(List.of("--disable-gpu", "--disable-quic", "--disable-background-networking")));
    }

    static Optional<Path> find() {
        return Optional.ofNullable(System.getenv("RONDA_CHROMIUM"))
                .map(Path::of)
                .or(() -> Programs.onPath("chromium", "chromium-browser", "google-chrome"));
    }

    /** A page with storage of its own. */
    Page page(int width, int height) {
        return browser.newPage(new Browser.NewPageOptions().setViewportSize(width, height));
    }

    @Override
    public void close() {
        playwright.close();
    }
}
