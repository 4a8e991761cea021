package dev.ronda.solver.search;

import dev.ronda.solver.kernel.Dice;
import dev.ronda.solver.kernel.Snapshot;
import dev.ronda.solver.operator.Fitness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Good and unlike plans, ranked by fitness and by distance from their nearest rivals (Yahiaoui et al., section 4.4). */
final class Elite {
    static final int SIZE = 10;

    private static final int CLOSEST = SIZE / 5;
    private static final double DIVERSITY_WEIGHT = 0.6;

    private List<Member> members = new ArrayList<>();

    private record Member(Snapshot plan, Fitness fitness) {}

    void add(Snapshot plan, Fitness fitness) {
        if (members.stream().anyMatch(member -> member.plan().distanceTo(plan) == 0)) {
            return;
        }
        members.add(new Member(plan, fitness));
        members.sort(
                Comparator.comparingLong((Member member) -> member.fitness().rank())
                        .thenComparingDouble(member -> member.fitness().cost()));
        double[] diversity = members.stream().mapToDouble(this::diversity).toArray();
        IntToDoubleFunction biased = index -> index
                + DIVERSITY_WEIGHT
                        * Arrays.stream(diversity)
                                .filter(other -> other > diversity[index])
                                .count();
        members = IntStream.range(0, members.size())
                .boxed()
                .sorted(Comparator.comparingDouble(biased::applyAsDouble))
                .limit(SIZE)
                .map(members::get)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The better of two drawn at random. */
    Snapshot tournament(Dice dice) {
        return members.get(Math.min(dice.below(members.size()), dice.below(members.size())))
                .plan();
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
