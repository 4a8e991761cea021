package dev.ronda.simulator.fleet;

import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Route;
import dev.ronda.model.Worker;
import dev.ronda.model.event.Event;
import dev.ronda.model.message.Command;
import dev.ronda.model.message.RouteUpdate;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One worker from shift to shift, with their phone and their tracker. */
final class Vehicle {
    private final World world;
    private final Worker worker;
    private final Agenda agenda = new Agenda();
    private final Motion motion;
    private final Deque<Duty> coming = new ArrayDeque<>();
    private final List<Duty> begun = new ArrayList<>();
    private @Nullable Driver driver;
    private long wake;

    Vehicle(World world, Worker worker, long now) {
        this.world = world;
        this.worker = worker;
        motion = new Motion(world.travel(), world.region().site(worker.start()).place());
        IntStream.range(0, worker.shifts().size())
                .mapToObj(index -> new Duty(world.region(), world.travel(), worker, worker.firstShift() + index))
                .sorted(Comparator.comparingLong(Duty::opens))
                .forEach(coming::add);
        wake = now;
    }

    /** When it next has something to decide. */
    long wake() {
        return wake;
    }

    void wakeAt(long now) {
        wake = now;
    }

    @Nullable
    Driver driver() {
        return driver;
    }

    void step(long now) {
        wake = driver == null ? Fleet.NEVER : driver.step(now);
        if (driver != null && driver.duty().isOut()) {
            return;
        }
        Duty next = coming.peek();
        if (next != null && next.opens() <= now) {
            begun.add(coming.remove());
            motion.reset(world.region().site(worker.start()).place());
            driver = new Driver(world, worker.id(), next, agenda, motion);
            wake = now;
        } else if (next != null) {
            wake = Math.min(wake, next.opens());
        }
    }

    void hear(RouteUpdate update, long now) {
        agenda.replace(update);
        wake = now;
    }

    /** Answers a reroute, and turns towards the call if it is accepted. */
    void reroute(Command command, long now) {
        Job call = world.jobs().commanded(command);
        Driver onDuty = driver != null && now < driver.duty().closes(true) ? driver : null;
        Instant eta = command.eta();
        boolean laterShift = !coming.isEmpty()
                && eta != null
                && eta.getEpochSecond() >= coming.element().opens();
        if (!laterShift && (onDuty == null || !(onDuty.worksOn(call.id()) || onDuty.canAnswer(call, now)))) {
            world.radio().send(now, header -> new Event.CommandDeclined(header, worker.id(), command.id()));
            return;
        }
        world.radio().send(now, header -> new Event.CommandAccepted(header, worker.id(), command.id()));
        if (!laterShift && onDuty != null && !agenda.reflects(command)) {
            agenda.putFirst(onDuty.duty().number(), command, call);
        }
        wake = now;
    }

    void standDown(Command command, long now) {
        if (!agenda.reflects(command)) {
            agenda.strike(command);
        }
        wake = now;
    }

    boolean onDuty(long now) {
        return driver != null && (driver.duty().isOut() || now < driver.duty().ends());
    }

    long nextShift() {
        return coming.isEmpty() ? Fleet.NEVER : coming.element().opens();
    }

    void reportPosition(long now) {
        Point point = onDuty(now) ? motion.pointAt(now) : null;
        if (point != null) {
            world.radio().send(now, header -> new Event.PositionReported(header, worker.id(), point));
        }
    }

    double metres() {
        return motion.metres();
    }

    Stream<Route> driven() {
        return begun.stream().flatMap(duty -> duty.driven().stream());
    }
}
