package dev.ronda.solver.operator;

/** Settings under trial. */
public final class Tuning {
    public static final double WAIT = get("wait", 0.1);
    public static final double REMOVED = get("removed", 10);
    public static final double STRING = get("string", 10);
    public static final double HOT = get("hot", 1);
    public static final double COLD = get("cold", 0.03);
    public static final double GUIDE = get("guide", 0.2);
    public static final double TAILS = get("tails", 0.1);
    public static final double SLICE = get("slice", 0.1);
    public static final double BLINK = get("blink", 0.01);
    public static final double GENEROUS = get("generous", 0.1);
    public static final double EXTRA = get("extra", 15);
    public static final double NOISE = get("noise", 1);
    public static final double A = get("a", 0);
    public static final double B = get("b", 0);
    public static final double C = get("c", 0);
    public static final double D = get("d", 0);

    private static final boolean CPU = get("cpu", 0) > 0;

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
