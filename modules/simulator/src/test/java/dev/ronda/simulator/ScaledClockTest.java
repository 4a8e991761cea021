package dev.ronda.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.model.Point;
import dev.ronda.model.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScaledClockTest {
    private static final Duration TICK = Duration.ofMillis(50);

    private static final Event.Header HEADER = new Event.Header("report", "town", Instant.EPOCH);

    private final ScaledClock clock = new ScaledClock(Instant.EPOCH, 600);

    @Test
    void runsAtItsSpeedUpToTheLimit() {
        assertThat(clock.advance(TICK, false, Instant.MAX)).isEqualTo(Instant.ofEpochSecond(30));
        assertThat(clock.advance(TICK, false, Instant.ofEpochSecond(40))).isEqualTo(Instant.ofEpochSecond(40));
        assertThat(clock.advance(TICK, false, Instant.EPOCH)).isEqualTo(Instant.ofEpochSecond(40));
    }

    @Test
    void aPauseOfTheMachineIsNotMagnified() {
        assertThat(clock.advance(Duration.ofSeconds(2), false, Instant.MAX)).isEqualTo(Instant.ofEpochSecond(60));
    }

    @Test
    void aPositionMayLagFurther() {
        clock.sent(new Event.PositionReported(HEADER, "car-1", new Point(1, 1)));
        IntStream.range(0, 11).forEach(tick -> clock.advance(TICK, false, Instant.MAX));
        assertThat(clock.instant()).isEqualTo(Instant.ofEpochMilli(300_050));
    }

    @Test
    void fallsBackToRealTimeWhileTheDispatcherLagsOrIsAwaited() {
        assertThat(clock.advance(TICK, true, Instant.MAX)).isEqualTo(Instant.ofEpochMilli(50));
        clock.sent(new Event.VisitStarted(HEADER, "car-1", "check"));
        IntStream.range(0, 4).forEach(tick -> clock.advance(TICK, false, Instant.MAX));
        assertThat(clock.instant()).isEqualTo(Instant.ofEpochMilli(60_100));

        clock.applied(Instant.EPOCH);
        assertThat(clock.advance(TICK, false, Instant.MAX)).isEqualTo(Instant.ofEpochMilli(90_100));
    }
}
