package dev.ronda.solver.operator;

/** How good a schedule is; lower is better. {@code rank} holds missed mandatory visits, then the service shortfall. */
public record Fitness(long rank, double cost) {
    /** Sums of doubles taken in another order differ by about this much. */
    private static final double NOISE = 1e-7;

    public boolean beats(Fitness other) {
        return beats(rank, cost, other);
    }

    /** The one place where plans are ranked inside the search. */
    public static boolean beats(long rank, double cost, Fitness other) {
        return rank != other.rank ? rank < other.rank : cost < other.cost - NOISE;
    }
}
