package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.Snapshot;
import dev.ronda.solver.operator.Fitness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Good and unlike plans, ranked by fitness and by distance from their nearest rivals (Yahiaoui et al., section 4.4). Thread-safe. */
final class Elite {
    private static final int CLOSEST = 2;
    private static final double DIVERSITY_WEIGHT = 0.6;

    private final int size;
    /** Fittest first. */
    private final List<Member> members = new ArrayList<>();

    private record Member(Snapshot plan, Fitness fitness) {}

    Elite(int size) {
        this.size = size;
    }

    /** A plan as fit as a member is taken for its double, since twin tours let one plan be written in many ways. */
    synchronized void add(Snapshot plan, Fitness fitness) {
        if (members.stream()
                .anyMatch(member -> !member.fitness().beats(fitness)
                        && !fitness.beats(member.fitness())
                        && member.plan().distanceTo(plan) < 0.1)) {
            return;
        }
        members.add(
                (int) members.stream()
                        .filter(member -> !fitness.beats(member.fitness()))
                        .count(),
                new Member(plan, fitness));
        if (members.size() > size) {
            double[] biased = biasedRanks();
            members.remove((int) IntStream.range(1, biased.length)
                    .boxed()
                    .max(Comparator.comparingDouble(index -> biased[index]))
                    .orElseThrow());
        }
    }

    synchronized Snapshot first() {
        return members.get(0).plan();
    }

    /** The better of two drawn at random. */
    synchronized Snapshot tournament(Dice dice) {
        double[] biased = biasedRanks();
        int one = dice.below(biased.length);
        int other = dice.below(biased.length);
        return members.get(biased[one] <= biased[other] ? one : other).plan();
    }

    /** A member that differs from {@code plan}, if a few tournaments find one. */
    Snapshot other(Snapshot plan, Dice dice) {
        Snapshot other = tournament(dice);
        for (int attempt = 0; attempt < 4 && other.distanceTo(plan) == 0; attempt++) {
            other = tournament(dice);
        }
        return other;
    }

    private double[] biasedRanks() {
        double[] diversity = members.stream().mapToDouble(this::diversity).toArray();
        return IntStream.range(0, diversity.length)
                .mapToDouble(index -> index
                        + DIVERSITY_WEIGHT
                                * Arrays.stream(diversity)
                                        .filter(other -> other > diversity[index])
                                        .count())
                .toArray();
    }

    private double diversity(Member member) {
        return members.stream()
                .mapToDouble(other -> other.plan().distanceTo(member.plan()))
                .sorted()
                .skip(1)
                .limit(CLOSEST)
                .average()
                .orElse(0);
    }
}
