package dev.ronda.model;

/** One shift of one worker, and so one route. {@code shift} counts from 0. */
public record ShiftId(String worker, int shift) implements Comparable<ShiftId> {
    @Override
    public int compareTo(ShiftId other) {
        int byWorker = worker.compareTo(other.worker);
        return byWorker != 0 ? byWorker : Integer.compare(shift, other.shift);
    }
}
