package dev.ronda.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A self-signed certificate for 127.0.0.1, made afresh so that no key is ever committed. */
final class Certificate {
    static final String PASSWORD = "for-the-test";
    static final Path FOLDER = create();
    static final Path STORE = FOLDER.resolve("keys.p12");
    static final Path PEM = FOLDER.resolve("certificate.pem");
    static final Path KEY_PEM = FOLDER.resolve("key.pem");

    private Certificate() {}

    private static Path create() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target"), "tls").toAbsolutePath();
            Path store = folder.resolve("keys.p12");
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-keystore",
                    store.toString(),
                    "-storepass",
                    PASSWORD));
            command.addAll(List.of(
                    "-genkeypair -alias ronda -keyalg RSA -keysize 2048 -dname CN=localhost -ext san=ip:127.0.0.1"
                            .split(" ")));
            assertThat(new ProcessBuilder(command).start().onExit().join().exitValue())
                    .isZero();
            KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
            write(
                    folder.resolve("certificate.pem"),
                    "CERTIFICATE",
                    keys.getCertificate("ronda").getEncoded());
            write(
                    folder.resolve("key.pem"),
                    "PRIVATE KEY",
                    keys.getKey("ronda", PASSWORD.toCharArray()).getEncoded());
            return folder;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException("no certificate for the tests", e);
        }
    }

    private static void write(Path file, String kind, byte[] encoded) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(encoded)));
    }
}
