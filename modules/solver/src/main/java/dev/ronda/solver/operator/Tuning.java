package dev.ronda.solver.operator;

/** Settings under trial. */
public final class Tuning {
    public static double WAIT = get("wait", 0.3);
    public static double REMOVED = get("removed", 10);
    public static double STRING = get("string", 12);
    public static double HOT = get("hot", 3);
    public static double COLD = get("cold", 0.1);
    public static double GUIDE = get("guide", 0.2);
    public static double TAILS = get("tails", 0.25);
    public static double SLICE = get("slice", 0.1);
    public static double BLINK = get("blink", 0.04);
    public static double GENEROUS = get("generous", 0.1);
    public static double EXTRA = get("extra", 25);
    public static double NOISE = get("noise", 1);
    public static double A = get("a", 0);
    public static double B = get("b", 0);
    public static double C = get("c", 0);
    public static double D = get("d", 0);

    private static final boolean CPU = get("cpu", 0) > 0;

    public static long ITS;
    public static double CHILL = get("chill", 0.1);
    public static double OPEN = get("open", 0);
    public static double WHOLE = get("whole", 0);
    public static double WORK = get("work", 20000000.0);
    public static double POP = get("pop", 6);
    public static double LEN = get("len", 200);
    public static double LEAST = get("least", 4);
    public static double FOUND = get("found", 0.3);
    public static double REHEAT = get("reheat", 1.5);
    public static double POLISH = get("polish", 0.5);
    public static double NEAR = get("near", 3);
    public static double SP = get("sp", 3);
    public static double CROSS = get("cross", 1);
    public static double E = get("e", 0);
    public static double F = get("f", 0);
    public static double MIX = get("mix", 0);
    public static double RATIO = get("ratio", 0);
    public static double SPLIT = get("split", 0.1);
    public static double WAITG = get("waitg", 0);
    public static double STEER = get("steer", 0.1);

    private Tuning() {}

    public static long now() {
        return CPU
                ? java.lang.management.ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
                : System.nanoTime();
    }

    private static double get(String name, double otherwise) {
        return Double.parseDouble(System.getProperty("t." + name, Double.toString(otherwise)));
    }
}
