package dev.ronda.service.owner;

import dev.ronda.service.kafka.LogCursor;
import dev.ronda.service.state.StateRecord;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** What one region asks to have committed together. */
final class Batch {
    private static final long REPORT_MILLIS = 20;
    private static final long POSITION_MILLIS = 200;

    final List<ProducerRecord<byte[], byte[]>> messages = new ArrayList<>();
    final List<StateRecord> state = new ArrayList<>();
    final List<LogCursor.Logged> settled = new ArrayList<>();

    /** Run after the commit, so that metrics count only what really happened. */
    final List<Runnable> afterCommit = new ArrayList<>();

    boolean holdsCommand;

    /** Whether it holds nothing but positions and changes of state. */
    boolean patient() {
        return messages.isEmpty()
                && settled.stream().allMatch(logged -> logged.envelope().tracked() != null);
    }

    /** How long it may wait. A command never does, and fewer transactions leave fewer for it to queue behind. */
    long patienceMillis() {
        if (holdsCommand) {
            return 0;
        }
        return patient() ? POSITION_MILLIS : REPORT_MILLIS;
    }

    boolean isEmpty() {
        return messages.isEmpty() && state.isEmpty() && settled.isEmpty() && afterCommit.isEmpty();
    }
}
