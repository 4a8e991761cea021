package dev.ronda.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ronda.model.BadInputException;
import dev.ronda.service.Service;
import dev.ronda.service.config.Setting;
import dev.ronda.service.config.Settings;
import dev.ronda.service.kafka.Topic;
import dev.ronda.travel.TravelProvider;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;

class SecurityTest {
    private static final String TOKENS = """
            [{name: wall, secret: wall-0123456789abcdef, role: read},
             {name: cars, secret: cars-0123456789abcdef, role: report, regions: [a]},
             {name: desk, secret: desk-0123456789abcdef, role: dispatch}]""";

    @Test
    void tokensAreHeldToTheirRolesAndRegions() throws InterruptedException {
        try (Rig rig = new Rig(1)) {
            Service service = rig.start(
                    rig.settings.withEnvironment(Map.of("RONDA_HTTP_TOKENS", TOKENS)), TravelProvider.AS_STATED);
            rig.define("a");
            rig.define("b");
            Rig.eventually(() -> service.feed().regions().size() == 2);
            String assign = Samples.event(
                    "op-1", "job.assigned", "a", "\"job\": \"round\", \"worker\": \"car-3\", \"actor\": \"somebody\"");

            for (String path : List.of("/v1/regions", "/v1/regions/a/plan", "/metrics", "/v1/me")) {
                assertThat(Rig.get(service, path).statusCode()).as(path).isEqualTo(401);
                assertThat(Rig.get(service, path, as("else")).statusCode())
                        .as(path)
                        .isEqualTo(401);
                assertThat(Rig.get(service, path, as("wall")).statusCode())
                        .as(path)
                        .isEqualTo(200);
            }
            assertThat(Rig.get(service, "/healthz").statusCode()).isEqualTo(200);
            assertThat(Rig.get(service, "/v1/regions", as("cars")).body())
                    .contains("\"a\"")
                    .doesNotContain("\"b\"");
            assertThat(Rig.get(service, "/v1/regions/b/plan", as("cars")).statusCode())
                    .isEqualTo(403);
            assertThat(Rig.get(service, "/metrics", as("cars")).statusCode()).isEqualTo(403);
            assertThat(Rig.post(service, "/v1/events", Samples.alarm("1", "a", "east"))
                            .statusCode())
                    .isEqualTo(401);
            assertThat(post(service, "wall", Samples.alarm("2", "a", "east"))).isEqualTo(403);
            assertThat(post(service, "cars", Samples.alarm("3", "b", "east"))).isEqualTo(403);
            assertThat(post(service, "cars", Samples.region("a"))).isEqualTo(403);
            assertThat(post(service, "cars", assign)).isEqualTo(403);
            String basic = "Basic " + Base64.getEncoder().encodeToString(Rig.bytes("car-1:cars-0123456789abcdef"));
            assertThat(Rig.post(service, "/v1/events", Samples.alarm("4", "a", "east"), "Authorization", basic)
                            .statusCode())
                    .isEqualTo(202);
            rig.awaitCommand("4");
            assertThat(rig.commandedJobs()).containsExactly("4");

            assertThat(post(service, "desk", assign)).isEqualTo(202);
            assertThat(rig.awaitOne(
                                    Topic.AUDIT,
                                    record -> record.at("/event/id").asText().equals("op-1"))
                            .at("/event/actor")
                            .asText())
                    .isEqualTo("desk");
        }
    }

    @Test
    void floodsAndLargeBodiesAreRefusedWhileAlarmsPass() throws InterruptedException {
        try (Rig rig = new Rig(1)) {
            Service service = rig.start(
                    rig.settings.with(Setting.REQUESTS_PER_SECOND, 1).with(Setting.EVENT_BYTES, 4096),
                    TravelProvider.AS_STATED);
            assertThat(Rig.post(service, "/v1/events", " ".repeat(5000)).statusCode())
                    .isEqualTo(413);
            Rig.eventually(() -> Rig.post(service, "/v1/events", Samples.position("p", "a", "car-1", -30, -51))
                            .statusCode()
                    == 429);
            assertThat(Rig.post(service, "/v1/events", Samples.alarm("1", "a", "east"))
                            .statusCode())
                    .isEqualTo(202);
            rig.send(Topic.TICKETS, " ".repeat(5000));
            rig.awaitOne(
                    Topic.DEAD_LETTERS, letter -> letter.path("reason").asText().contains("over 4096 bytes"));
        }
    }

    @Test
    void anAddressBeyondLoopbackNeedsTokens() {
        Settings open = Settings.defaults().with(Setting.HTTP_HOST, "0.0.0.0");
        assertThatThrownBy(() -> Service.check(open))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("http.tokens");
        Service.check(open.withEnvironment(Map.of("RONDA_HTTP_TOKENS", TOKENS)));
    }

    @Test
    void saslAndTlsSettingsReachEveryClientAndNoErrorShowsThePassword() throws InterruptedException {
        assumeTrue(Cluster.saslServers().isPresent(), "only the embedded broker has a SASL listener");
        try (Rig rig = new Rig(1)) {
            assertThatThrownBy(() -> rig.start(sasl(rig, "\"wrong-hush\";"), TravelProvider.AS_STATED))
                    .hasMessageContainingAll("Authentication failed", "kafka.properties")
                    .hasMessageNotContaining("hush");
            assertThatThrownBy(() -> rig.start(sasl(rig, "unquoted hush;"), TravelProvider.AS_STATED))
                    .hasMessageContaining("sasl.jaas.config")
                    .hasMessageNotContaining("hush")
                    .hasNoCause();

            Service service = rig.start(sasl(rig, '"' + Cluster.SASL_PASSWORD + "\";"), TravelProvider.AS_STATED);
            rig.define("a");
            Rig.post(service, "/v1/events", Samples.alarm("a-1", "a", "east"));
            assertThat(rig.awaitCommand("a-1").path("worker").asText()).isEqualTo("car-2");
        }
    }

    @Test
    void servesHttps() throws Exception {
        KeyStore keys = KeyStore.getInstance(Certificate.STORE.toFile(), Certificate.PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(keys);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        try (Rig rig = new Rig(1)) {
            Settings half = rig.settings.with(Setting.TLS_CERTIFICATE, Certificate.PEM.toString());
            assertThatThrownBy(() -> Service.check(half)).hasMessageContaining("http.tls.key");
            Service service =
                    rig.start(half.with(Setting.TLS_KEY, Certificate.KEY_PEM.toString()), TravelProvider.AS_STATED);
            HttpResponse<String> response = HttpClient.newBuilder()
                    .sslContext(tls)
                    .build()
                    .send(
                            HttpRequest.newBuilder(URI.create(service.url() + "/v1/regions"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            assertThat(response.statusCode()).isEqualTo(200);
            assertThat(response.sslSession()).isPresent();
        }
    }

    private static Settings sasl(Rig rig, String password) {
        return rig.settings.withEnvironment(Map.of(
                "RONDA_KAFKA_BOOTSTRAP_SERVERS",
                Cluster.saslServers().orElseThrow(),
                "RONDA_KAFKA_PROPERTIES_SECURITY_PROTOCOL",
                "SASL_SSL",
                "RONDA_KAFKA_PROPERTIES_SSL_TRUSTSTORE_TYPE",
                "PEM",
                "RONDA_KAFKA_PROPERTIES_SSL_TRUSTSTORE_LOCATION",
                Certificate.PEM.toString(),
                "RONDA_KAFKA_PROPERTIES_SASL_MECHANISM",
                "PLAIN",
                "RONDA_KAFKA_PROPERTIES_SASL_JAAS_CONFIG",
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"" + Cluster.SASL_USER
                        + "\" password=" + password));
    }

    private static int post(Service service, String token, String event) {
        return Rig.post(service, "/v1/events", event, as(token)).statusCode();
    }

    private static String[] as(String token) {
        return new String[] {"Authorization", "Bearer " + token + "-0123456789abcdef"};
    }
}
