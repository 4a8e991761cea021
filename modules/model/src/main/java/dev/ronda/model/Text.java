package dev.ronda.model;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Users' text, as messages show it. */
@Internal
public final class Text {
    private static final int SHOWN_LENGTH = 80;

    private Text() {}

    /** Escapes what would move a terminal's cursor, forge a log line or reverse the reading order. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            boolean layout = (letter >= 0x2028 && letter <= 0x202e) || (letter >= 0x2066 && letter <= 0x2069);
            if (Character.isISOControl(letter) || layout) {
                safe.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
            } else {
                safe.append(letter);
            }
        }
        return safe.toString();
    }

    public static String shortened(String text) {
        return text.length() <= SHOWN_LENGTH ? text : text.substring(0, SHOWN_LENGTH) + "...";
    }

    public static String quoted(String text) {
        return '"' + shortened(text) + '"';
    }

    /** "Did you mean ...?" with the candidate that {@code word} most likely misspells, or else {@code otherwise}. */
    public static String suggestion(String word, Iterable<String> candidates, String otherwise) {
        return nearest(word, candidates, Math.max(2, word.length() / 3))
                .map(match -> "Did you mean " + quoted(match) + "?")
                .orElse(otherwise);
    }

    /** The candidate fewest edits away, ignoring case, if one is within {@code mostEdits}. */
    public static Optional<String> nearest(String word, Iterable<String> candidates, int mostEdits) {
        String wanted = shortened(word).toLowerCase(Locale.ROOT);
        String best = null;
        int bound = mostEdits;
        for (String candidate : candidates) {
            String other = shortened(candidate).toLowerCase(Locale.ROOT);
            if (Math.abs(other.length() - wanted.length()) <= bound) {
                int edits = edits(wanted, other);
                if (edits <= bound) {
                    best = candidate;
                    bound = edits - 1;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
