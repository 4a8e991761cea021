package dev.ronda.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that shows how far the search is. In a log it shows nothing. */
final class SearchProgress implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final long PERIOD_MILLIS = 200;

    private final PrintWriter err;
    private final @Nullable Duration time;
    private final long startNanos = System.nanoTime();
    private final Thread painter = new Thread(this::run, "ronda-progress");
    private boolean open;

    SearchProgress(PrintWriter err, @Nullable Duration time) {
        this.err = err;
        this.time = time;
        open = onTerminal();
        painter.setDaemon(true);
        if (open) {
            painter.start();
        }
    }

    @Override
    public synchronized void close() {
        if (open) {
            open = false;
            painter.interrupt();
            err.append("\r\u001b[K").flush();
        }
    }

    /** Java has a console only if standard output is the terminal too, and a plan is commonly redirected. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    private void run() {
        try {
            while (paint()) {
                Thread.sleep(PERIOD_MILLIS);
            }
        } catch (InterruptedException expected) {
            // Closed.
        }
    }

    private synchronized boolean paint() {
        if (open) {
            long millis = (System.nanoTime() - startNanos) / 1_000_000;
            String bar = "";
            if (time != null) {
                int done = (int) Math.min(WIDTH, WIDTH * millis / Math.max(1, time.toMillis()));
                bar = "[" + "=".repeat(done) + " ".repeat(WIDTH - done) + "] ";
            }
            err.append("\rSearching " + bar + millis / 1000 + " s. Ctrl-C gives the best plan so far.")
                    .flush();
        }
        return open;
    }
}
