package dev.ronda.model.message;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that needs a person. {@code type} is a stable code and {@code detail} a sentence. */
public record Alert(
        String id,
        String type,
        String region,
        Instant time,
        String detail,
        @Nullable String job,
        @Nullable String worker) {}
