package dev.ronda.formats.json;

import dev.ronda.formats.text.Unreadable;
import dev.ronda.model.Text;
import dev.ronda.model.check.Limits;

/** Counts what a document holds while it is parsed, so that a small file cannot become a huge tree. */
final class Budget {
    private long nodes;
    private long numbers;

    void spend(long moreNodes, long moreNumbers, int depth) {
        nodes += moreNodes;
        numbers += moreNumbers;
        if (depth > Limits.NESTING) {
            throw new Unreadable("is nested deeper than the limit of " + Limits.NESTING + " levels", "");
        }
        if (nodes > Limits.NODES || numbers > Limits.NUMBERS) {
            throw new Unreadable(
                    "holds more than the limit of " + Limits.NODES + " values and " + Limits.NUMBERS
                            + " listed numbers",
                    "Split the region.");
        }
    }

    /** Spends one value. Only in a list is a number cheap. */
    void spend(boolean listedNumber, int depth) {
        spend(listedNumber ? 0 : 1, listedNumber ? 1 : 0, depth);
    }

    long nodes() {
        return nodes;
    }

    long numbers() {
        return numbers;
    }

    static Unreadable repeated(String key) {
        return new Unreadable("the key " + Text.quoted(key) + " is given twice", "Keep one.");
    }
}
