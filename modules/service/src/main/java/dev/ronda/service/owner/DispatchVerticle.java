package dev.ronda.service.owner;

import dev.ronda.service.kafka.LoopVerticle;
import dev.ronda.service.kafka.Threads;
import dev.ronda.service.kafka.Topic;
import dev.ronda.service.metrics.RegionSample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Owns whichever partitions of the log the consumer group gives this instance. */
public final class DispatchVerticle extends LoopVerticle {
    private static final Logger LOG = LoggerFactory.getLogger(DispatchVerticle.class);
    private static final Duration POLL = Duration.ofMillis(25);
    private static final long HANDOVER_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Far more than there are cores: a region that blocks, as on a road matrix, must not take the last thread. */
    private static final int REGION_THREADS = 32;

    private final Parts parts;
    private final Map<TopicPartition, Lane> lanes = new HashMap<>();
    private boolean joined;

    public DispatchVerticle(Parts parts) {
        super("dispatcher", parts.health());
        this.parts = parts;
    }

    @Override
    protected void session() {
        ExecutorService threads = Threads.pool("region", REGION_THREADS);
        KafkaConsumer<byte[], byte[]> consumer = parts.clients().member("dispatch");
        try (Searches searches = new Searches(parts)) {
            Function<TopicPartition, Lane> opener =
                    partition -> new Lane(partition.partition(), parts, threads, searches);
            consumer.subscribe(List.of(parts.clients().topic(Topic.LOG)), new Rebalance(consumer, opener));
            long reportedNanos = System.nanoTime();
            while (running()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    Objects.requireNonNull(lanes.get(new TopicPartition(record.topic(), record.partition())))
                            .accept(record);
                }
                lanes.replaceAll((partition, lane) -> tend(consumer, partition, lane, opener));
                searches.startWaiting();
                report(problem());
                if (System.nanoTime() - reportedNanos > REPORT_NANOS) {
                    reportedNanos = System.nanoTime();
                    reportProgress(consumer);
                }
            }
        } finally {
            joined = false;
            release(List.copyOf(lanes.keySet()));
            threads.shutdown();
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        }
    }

    private Lane tend(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            Lane lane,
            Function<TopicPartition, Lane> opener) {
        lane.open().ifPresent(offset -> consumer.seek(partition, offset));
        if (lane.isOpen()) {
            lane.nudge(consumer.position(partition));
        }
        if (lane.isOpen() && !lane.backedUp()) {
            consumer.resume(List.of(partition));
        } else {
            consumer.pause(List.of(partition));
        }
        if (lane.shouldReopen()) {
            lane.stop();
            return opener.apply(partition);
        }
        return lane;
    }

    private @Nullable String problem() {
        if (!joined) {
            return "joining the group";
        }
        boolean open = lanes.values().stream()
                .allMatch(lane -> lane.isOpen() && lane.regions().stream().allMatch(RegionRunner::started));
        return open ? null : "taking over regions";
    }

    /** The group's offsets are only for tools that show lag. The ones that count are committed with the state. */
    private void reportProgress(KafkaConsumer<byte[], byte[]> consumer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        List<RegionSample> samples = new ArrayList<>();
        long lag = 0;
        for (Map.Entry<TopicPartition, Lane> entry : lanes.entrySet()) {
            Lane lane = entry.getValue();
            lane.regions().forEach(region -> samples.add(region.sample()));
            if (lane.isOpen() && lane.committed() >= 0) {
                offsets.put(entry.getKey(), new OffsetAndMetadata(lane.committed()));
                lag += consumer.currentLag(entry.getKey()).orElse(0)
                        + Math.max(0, consumer.position(entry.getKey()) - lane.committed());
            }
        }
        parts.metrics().lag("dispatch", lag);
        parts.metrics().owns(lanes.size(), samples);
        consumer.commitAsync(offsets, (committed, failure) -> {});
    }

    private void release(Collection<TopicPartition> partitions) {
        List<Lane> released =
                partitions.stream().map(lanes::remove).filter(Objects::nonNull).toList();
        released.forEach(Lane::stop);
        long deadline = System.nanoTime() + HANDOVER_NANOS;
        for (Lane lane : released) {
            try {
                lane.awaitStop(deadline);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static List<Integer> numbers(Collection<TopicPartition> partitions) {
        return partitions.stream().map(TopicPartition::partition).sorted().toList();
    }

    private final class Rebalance implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> consumer;
        private final Function<TopicPartition, Lane> opener;

        Rebalance(KafkaConsumer<byte[], byte[]> consumer, Function<TopicPartition, Lane> opener) {
            this.consumer = consumer;
            this.opener = opener;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            joined = true;
            consumer.pause(partitions);
            for (TopicPartition partition : partitions) {
                if (partition.partition() >= parts.partitions()) {
                    throw new IllegalStateException("the log has gained partitions, which Ronda cannot use");
                }
                // A position spares the consumer a look-up. The true one is known only after fencing.
                consumer.seek(partition, 0);
                lanes.put(partition, opener.apply(partition));
            }
            if (!partitions.isEmpty()) {
                LOG.info("Taking over partitions {}", numbers(partitions));
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            if (running() && !partitions.isEmpty()) {
                LOG.info("Handing over partitions {}", numbers(partitions));
            }
            release(partitions);
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> partitions) {
            LOG.warn("The group has taken partitions {} from this instance", numbers(partitions));
            joined = false;
            release(partitions);
        }
    }
}
