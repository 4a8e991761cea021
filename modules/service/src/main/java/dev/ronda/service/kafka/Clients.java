package dev.ronda.service.kafka;

import dev.ronda.model.BadInputException;
import dev.ronda.service.config.Setting;
import dev.ronda.service.config.Settings;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka clients. They carry bytes, so that no record can fail inside a client and wedge its partition. */
public final class Clients {
    private final Settings settings;
    private final String instance = UUID.randomUUID().toString().substring(0, 8);

    /** The latest client of each name. */
    private final Map<String, Supplier<Collection<? extends Metric>>> measured = new ConcurrentHashMap<>();

    public Clients(Settings settings) {
        this.settings = settings;
    }

    public String topic(Topic topic) {
        return topic.named(settings.get(Setting.TOPIC_PREFIX));
    }

    public Admin admin(String name) {
        try {
            return Admin.create(config(name, Map.of()));
        } catch (KafkaException e) {
            throw new BadInputException("the kafka settings cannot be used: " + withoutSecrets(e), "");
        }
    }

    public Stream<Metric> metrics() {
        return measured.values().stream().flatMap(client -> client.get().stream());
    }

    /** A producer whose writes are acknowledged by all replicas, in order and once. */
    public KafkaProducer<byte[], byte[]> producer(String name, Map<String, Object> extra) {
        Map<String, Object> config = new HashMap<>();
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, 64 << 10);
        config.putAll(extra);
        KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(config(name, config), new ByteArraySerializer(), new ByteArraySerializer());
        measured.put(name, () -> producer.metrics().values());
        return producer;
    }

    /** A producer that fences every earlier one with the same name once it has started its transactions. */
    public KafkaProducer<byte[], byte[]> transactionalProducer(String name) {
        return producer(
                name,
                Map.of(
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG, prefixed(name),
                        // A second request can overtake one that waits for the last transaction to end, and is refused.
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1,
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000,
                        // The commit flushes, so waiting makes one request of a transaction's records at no cost.
                        ProducerConfig.LINGER_MS_CONFIG, 50));
    }

    /** A consumer of committed records that belongs to no group. */
    public KafkaConsumer<byte[], byte[]> reader(String name) {
        return consumer(name, Map.of());
    }

    /** A consumer of committed records that shares partitions with the other instances' consumers of this name. */
    public KafkaConsumer<byte[], byte[]> member(String name) {
        return consumer(
                name,
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        prefixed(name),
                        // Under the newer protocol the broker sets the session's length, to 45 s by default.
                        ConsumerConfig.GROUP_PROTOCOL_CONFIG,
                        "classic",
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                        settings.get(Setting.SESSION_SECONDS) * 1000,
                        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                        300,
                        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                        CooperativeStickyAssignor.class.getName()));
    }

    private KafkaConsumer<byte[], byte[]> consumer(String name, Map<String, Object> extra) {
        Map<String, Object> config = new HashMap<>(extra);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
        // A newly assigned partition is not fetched until the fetch under way returns.
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200);
        KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config(name, config), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        measured.put(name + "/consumer", () -> consumer.metrics().values());
        return consumer;
    }

    private Map<String, Object> config(String name, Map<String, Object> own) {
        Map<String, Object> config = new HashMap<>(own);
        config.put("bootstrap.servers", settings.get(Setting.BOOTSTRAP_SERVERS));
        config.put("client.id", prefixed(name) + "-" + instance);
        config.put("retry.backoff.ms", 20);
        config.put("enable.metrics.push", false);
        config.putAll(settings.get(Setting.KAFKA_PROPERTIES));
        return config;
    }

    /** Kafka's JAAS parser quotes the word that it stopped at, which may be part of a password. */
    private static String withoutSecrets(KafkaException failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        boolean jaas = Arrays.stream(root.getStackTrace())
                .anyMatch(frame -> frame.getClassName().contains("Jaas"));
        return jaas
                ? "sasl.jaas.config is missing or malformed; quote each value and end it with a semicolon"
                : String.valueOf(root.getMessage());
    }

    private String prefixed(String name) {
        return settings.get(Setting.TOPIC_PREFIX) + "." + name;
    }
}
