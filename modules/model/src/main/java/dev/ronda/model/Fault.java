package dev.ronda.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with some input.
 *
 * @param source the file, or empty
 * @param line from 1, or 0 when unknown
 * @param path the field, as in {@code jobs[3].windows[0].to}, or the column of a sheet, or empty
 * @param subject what the field belongs to, as in {@code job "boiler"}, or empty
 * @param value what was found there
 * @param cause why it cannot be used
 * @param fix the likely remedy, as a sentence, or empty
 */
public record Fault(
        String source,
        int line,
        String path,
        String subject,
        @Nullable String value,
        String cause,
        String fix) {

    /** A fault of the input as a whole. */
    public static Fault of(String cause, String fix) {
        return new Fault("", 0, "", "", null, cause, fix);
    }

    /** The same fault, located. */
    public Fault at(String newSource, int newLine) {
        return new Fault(newSource, newLine, path, subject, value, cause, fix);
    }

    /** One line, safe to print on a terminal. */
    public String message() {
        StringBuilder text = new StringBuilder(source);
        if (line > 0) {
            text.append(source.isEmpty() ? "line " : ":").append(line);
        }
        for (String part : List.of(subject, field(), cause)) {
            if (!part.isEmpty()) {
                text.append(text.isEmpty() ? "" : ": ").append(part);
            }
        }
        return Text.printable(fix.isEmpty() ? text.toString() : text + ". " + fix);
    }

    private String field() {
        if (value == null) {
            return path;
        }
        return path.isEmpty() ? Text.shortened(value) : path + " = " + Text.shortened(value);
    }
}
