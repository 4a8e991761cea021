package dev.ronda.dispatch.state;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An alarm or emergency from when it is raised until its work is done. The job itself is in its ticket.
 *
 * @param cause the id of the event that raised it
 * @param passedOver workers who declined it, failed at it or did not answer
 * @param repeats the ids of the alarms merged into it
 * @param retry when to look again for someone to send, if nothing else prompts it
 */
public record Call(
        String job,
        String cause,
        List<Order> orders,
        List<String> passedOver,
        List<String> repeats,
        @Nullable Instant retry) {
    public Call {
        orders = List.copyOf(orders);
        passedOver = List.copyOf(passedOver);
        repeats = List.copyOf(repeats);
    }

    public static Call raised(String job, String cause) {
        return new Call(job, cause, List.of(), List.of(), List.of(), null);
    }

    public @Nullable Order orderOf(String worker) {
        return orders.stream()
                .filter(order -> order.worker.equals(worker))
                .findFirst()
                .orElse(null);
    }

    /** Replaces whatever order the worker had. */
    public Call with(Order order) {
        List<Order> all = new ArrayList<>(without(order.worker).orders);
        all.add(order);
        all.sort(Comparator.comparingInt(Order::role));
        return new Call(job, cause, all, passedOver, repeats, retry);
    }

    public Call without(String worker) {
        List<Order> others =
                orders.stream().filter(order -> !order.worker.equals(worker)).toList();
        return new Call(job, cause, others, passedOver, repeats, retry);
    }

    public Call passingOver(String worker) {
        return withPassedOver(
                Stream.concat(passedOver.stream(), Stream.of(worker)).distinct().toList());
    }

    public Call withPassedOver(List<String> workers) {
        return new Call(job, cause, orders, workers, repeats, retry);
    }

    public Call withRepeats(List<String> ids) {
        return new Call(job, cause, orders, passedOver, ids, retry);
    }

    public Call withRetry(@Nullable Instant time) {
        return new Call(job, cause, orders, passedOver, repeats, time);
    }

    /** How far a worker has come with an order. */
    public enum Stage {
        SENT,
        ACCEPTED,
        ON_SITE,
        DONE
    }

    /** One worker's part in a call. With no {@code command}, they went of their own accord. */
    public record Order(
            String worker,
            int role,
            @Nullable String command,
            Stage stage,
            @Nullable Instant answerBy) {
        public Order at(Stage next) {
            return new Order(worker, role, command, next, null);
        }

        public boolean arrived() {
            return stage == Stage.ON_SITE || stage == Stage.DONE;
        }
    }
}
