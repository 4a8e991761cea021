package dev.ronda.service.owner;

import dev.ronda.service.kafka.LogCursor;
import dev.ronda.service.state.StateRecord;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/** What one region asks to have committed together. */
final class Batch {
    final List<ProducerRecord<byte[], byte[]>> messages = new ArrayList<>();
    final List<StateRecord> state = new ArrayList<>();
    final List<LogCursor.Logged> settled = new ArrayList<>();

    /** Run after the commit, so that metrics count only what really happened. */
    final List<Runnable> afterCommit = new ArrayList<>();

    /** Whether it may wait for others to share its transaction, as positions may. */
    boolean patient() {
        return messages.isEmpty()
                && settled.stream().allMatch(logged -> logged.envelope().tracked() != null);
    }

    boolean isEmpty() {
        return messages.isEmpty() && state.isEmpty() && settled.isEmpty() && afterCommit.isEmpty();
    }
}
