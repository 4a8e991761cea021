package dev.ronda.travel;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The routing server gave no usable answer. The message is written for the user. */
public final class RoutingServerException extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    RoutingServerException(String message) {
        super(message, new IOException(message));
    }
}
