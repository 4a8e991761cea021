package dev.ronda.service.config;

/** What is wrong with a value, worded to follow the name of its setting. It never holds a secret. */
final class SettingsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    SettingsException(String message) {
        super(message);
    }
}
