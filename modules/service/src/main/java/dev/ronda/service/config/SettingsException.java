package dev.ronda.service.config;

/** A setting is wrong. The message says which, where and how to mend it, and never holds a secret. */
public final class SettingsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SettingsException(String message) {
        super(message);
    }
}
