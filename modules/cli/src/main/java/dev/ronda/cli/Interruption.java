package dev.ronda.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and keeps the process alive until the command has written its result. */
final class Interruption implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 30;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::onShutdown, "ronda-interrupt");
    private volatile boolean requested;
    private volatile boolean succeeded;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean requested() {
        return requested;
    }

    /** The result is out, so the process may end with status 0 and not the signal's. */
    void succeed() {
        succeeded = true;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException expected) {
            // The hook is running, and will end the process.
        }
    }

    private void onShutdown() {
        requested = true;
        try {
            if (closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS) && succeeded) {
                Runtime.getRuntime().halt(Main.DONE);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
