package dev.ronda.model.check;

import dev.ronda.model.BadInputException;
import dev.ronda.model.Fault;
import dev.ronda.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects faults, up to {@link Limits#FAULTS}, and counts the rest. */
public final class Faults {
    /** Looking for the nearest of 100,000 ids is slow, and the first few hints show the pattern. */
    private static final int SUGGESTIONS = 30;

    private final List<Fault> found = new ArrayList<>();
    private int count;

    public void add(Fault fault) {
        if (count++ < Limits.FAULTS) {
            found.add(fault);
        }
    }

    public int count() {
        return count;
    }

    /** As {@link Text#suggestion}, while faults are few. */
    public String suggestion(String word, Stream<String> candidates, String otherwise) {
        return count < SUGGESTIONS ? Text.suggestion(word, candidates.toList(), otherwise) : otherwise;
    }

    public List<Fault> list() {
        List<Fault> all = new ArrayList<>(found);
        if (count > found.size()) {
            all.add(Fault.of((count - found.size()) + " more faults are not listed", ""));
        }
        return all;
    }

    public void throwIfAny() {
        BadInputException.throwIfAny(list());
    }
}
