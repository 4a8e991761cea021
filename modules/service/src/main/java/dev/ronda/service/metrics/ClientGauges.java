package dev.ronda.service.metrics;

import dev.ronda.service.kafka.Clients;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * The Kafka clients' own figures, folded over all clients. Binding each client would give thousands of series, new ones
 * at every rebalance.
 */
final class ClientGauges {
    private ClientGauges() {}

    static void bind(MeterRegistry registry, Clients clients) {
        Map.of(
                        "ronda.kafka.connections", "connection-count",
                        "ronda.kafka.sent.bytes.per.second", "outgoing-byte-rate",
                        "ronda.kafka.received.bytes.per.second", "incoming-byte-rate",
                        "ronda.kafka.retries.per.second", "record-retry-rate",
                        "ronda.kafka.errors.per.second", "record-error-rate")
                .forEach((name, metric) ->
                        Gauge.builder(name, () -> values(clients, metric).sum()).register(registry));
        Gauge.builder(
                        "ronda.kafka.produce.latency.seconds",
                        () -> values(clients, "request-latency-avg").max().orElse(0) / 1000)
                .description("Mean time of a produce request, for the slowest producer")
                .register(registry);
    }

    private static DoubleStream values(Clients clients, String name) {
        return clients.metrics()
                .filter(metric -> metric.metricName().name().equals(name)
                        && Set.of("producer-metrics", "consumer-metrics")
                                .contains(metric.metricName().group()))
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .filter(Double::isFinite);
    }
}
