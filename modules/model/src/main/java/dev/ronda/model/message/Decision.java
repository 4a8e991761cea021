package dev.ronda.model.message;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The audit record of one dispatch: who was sent and why, and who was not. {@code actor} is set for an overrule. */
public record Decision(
        String id,
        String region,
        Instant time,
        String job,
        String cause,
        String policy,
        @Nullable String actor,
        List<Candidate> candidates,
        List<RuledOut> ruledOut,
        List<String> brokenRules) {
    public Decision {
        candidates = List.copyOf(candidates);
        ruledOut = List.copyOf(ruledOut);
        brokenRules = List.copyOf(brokenRules);
    }

    /** A worker who could go. {@code cost} is in units of plan value and includes {@code coverCost}. */
    public record Candidate(
            String worker, boolean chosen, Instant eta, double cost, double coverCost, List<String> displaced) {
        public Candidate {
            displaced = List.copyOf(displaced);
        }
    }

    /** A worker who could not. {@code reason} is a stable code and {@code detail} a sentence. */
    public record RuledOut(String worker, String reason, String detail) {}
}
