package dev.ronda.model.check;

import dev.ronda.model.Summary;
import java.util.List;

/** The rules that a plan breaks, a sentence each, and its summary as recomputed. */
public record Verdict(List<String> brokenRules, Summary summary) {
    public Verdict {
        brokenRules = List.copyOf(brokenRules);
    }

    public boolean valid() {
        return brokenRules.isEmpty();
    }
}
