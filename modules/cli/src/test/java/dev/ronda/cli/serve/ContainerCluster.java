package dev.ronda.cli.serve;

import org.testcontainers.kafka.KafkaContainer;

/** Compiled only under {@code -Pdocker}. Testcontainers removes the container when the tests end. */
final class ContainerCluster {
    private ContainerCluster() {}

    static String start() {
        KafkaContainer kafka = new KafkaContainer("apache/kafka:" + System.getProperty("ronda.test.kafka.version"));
        kafka.start();
        return kafka.getBootstrapServers();
    }
}
