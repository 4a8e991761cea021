package dev.ronda.cli.serve;

import dev.ronda.service.config.Setting;
import dev.ronda.service.config.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code broker} share. */
final class SettingsOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Settings, as in config/ronda.yaml. RONDA_* variables override them.")
    private @Nullable Path config;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The embedded broker's port on 127.0.0.1. Default: 9092.")
    private @Nullable String kafkaPort;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the embedded broker stores its data. Default: ./data.")
    private @Nullable String data;

    Settings load() {
        Settings stated =
                config == null ? Settings.defaults() : Settings.defaults().withFile(config);
        return stated.withEnvironment(System.getenv())
                .withOption(Setting.BROKER_PORT, "--kafka-port", kafkaPort)
                .withOption(Setting.BROKER_DATA, "--data", data);
    }

    boolean namesEmbeddedBroker() {
        return kafkaPort != null || data != null;
    }
}
