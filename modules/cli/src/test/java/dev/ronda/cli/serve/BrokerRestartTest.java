package dev.ronda.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ronda.service.Service;
import dev.ronda.service.kafka.Topic;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerRestartTest {
    @Test
    void readinessFollowsTheBrokerAndItsDataSurvives(@TempDir Path data) throws InterruptedException {
        int port = Cluster.freePort();
        EmbeddedBroker broker = EmbeddedBroker.start(data, port);
        try (Rig rig = new Rig(1, broker.bootstrapServers())) {
            Service service = rig.start();
            rig.define("a");
            rig.send(Topic.ALARMS, Samples.alarm("a-1", "a", "east"));
            rig.awaitCommand("a-1");
            assertThatThrownBy(() -> EmbeddedBroker.start(data, 0)).hasMessageContaining("another broker is using");
            assertThatThrownBy(() -> EmbeddedBroker.start(data.resolve("other"), port))
                    .hasMessageContaining("--kafka-port");

            broker.close();
            Rig.eventually(() -> Rig.get(service, "/readyz").statusCode() == 503);
            assertThat(Rig.get(service, "/healthz").statusCode()).isEqualTo(200);

            broker = EmbeddedBroker.start(data, port);
            Rig.eventually(() -> Rig.get(service, "/readyz").statusCode() == 200);
            rig.send(Topic.ALARMS, Samples.alarm("a-2", "a", "west"));
            rig.awaitCommand("a-2");
            assertThat(rig.commandedJobs()).containsExactly("a-1", "a-2");
        } finally {
            broker.close();
        }
    }
}
