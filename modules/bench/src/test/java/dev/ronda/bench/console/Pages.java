package dev.ronda.bench.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a test pages in one shared browser, and fails it if a page threw, or broke its content security policy. */
final class Pages implements BeforeEachCallback, AfterEachCallback {
    private static final int PATIENCE_MILLIS = 60_000;

    private final List<Page> opened = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private Chromium chromium;

    @Override
    public void beforeEach(ExtensionContext context) {
        if (Chromium.find().isEmpty()) {
            System.err.println("Skipping " + context.getDisplayName() + ": it needs a browser. " + Chromium.ADVICE);
        }
        assumeTrue(Chromium.find().isPresent(), Chromium.ADVICE);
        chromium = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Chromium.class, type -> new Chromium(), Chromium.class);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    Page open(String url, int width) {
        Page page = chromium.page(width, 900);
        opened.add(page);
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(faults::add);
        page.onRequest(request -> requests.add(request.url()));
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.navigate(url);
        return page;
    }

    static Page signIn(Page page, String token) {
        page.getByLabel("Access token").fill(token);
        page.keyboard().press("Enter");
        return page;
    }

    List<String> requests() {
        return requests;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        opened.forEach(Page::close);
        assertThat(faults).isEmpty();
    }
}
