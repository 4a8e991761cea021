package dev.ronda.solver.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.Point;
import dev.ronda.model.Problem;
import dev.ronda.model.Site;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final ZoneId ZONE = ZoneId.of("America/Sao_Paulo");
    private static final Instant START =
            LocalDate.parse("2016-08-01").atStartOfDay(ZONE).toInstant();
    private static final int SITES = 60;
    private static final Problem TOWN = Problem.builder("town")
            .timeZone(ZONE)
            .sites(IntStream.rangeClosed(0, SITES)
                    .mapToObj(site -> Site.of("s" + site, new Point(1, 1)))
                    .toList())
            .workers(List.of(Worker.builder("car-1", "s" + SITES).build()))
            .build();

    /** Busy nights, busier from Saturday noon to Sunday noon, and every tenth site five times the others. */
    private static double truth(int site, int hour) {
        return 0.002
                * (site % 10 == 0 ? 5 : 1)
                * (hour % 24 >= 22 || hour % 24 < 6 ? 6 : 1)
                * (hour >= 132 && hour < 156 ? 2 : 1);
    }

    @Test
    void smoothedRatesBeatEveryPlainAverageOnHeldOutWeeks() {
        // One backtest is too noisy to part close rivals by squared error, so that is summed over several.
        double[] cellErrors = new double[6];
        for (int weeks : new int[] {8, 16, 24, 40}) {
            Backtest backtest = Backtest.of(History.of(draw(weeks), ZONE), TOWN).orElseThrow();
            List<Backtest.Score> scores = backtest.scores();
            assertThat(backtest.heldOutDays()).isEqualTo(7 * weeks / 4);
            assertThat(scores.get(0).expected())
                    .isCloseTo(backtest.heldOutAlarms(), within(0.15 * backtest.heldOutAlarms()));
            assertThat(scores.subList(1, 6)).allMatch(plain -> scores.get(0).deviance() < plain.deviance());
            Arrays.setAll(
                    cellErrors, index -> cellErrors[index] + scores.get(index).cellError());
        }
        assertThat(Arrays.stream(cellErrors).skip(1)).allMatch(plain -> cellErrors[0] < plain);
    }

    @Test
    void ratesComeCloseToTheTruthInLocalHoursAndLeaveTheBaseOut() {
        List<AlarmRate> rates = History.of(draw(52), ZONE).rates(TOWN);
        assertThat(rates).hasSize(SITES);
        assertThat(relativeError(rates)).isLessThan(0.2);
    }

    @Test
    void oneAlarmGivesEverySiteARateAndNoBacktest() {
        History history = History.of(List.of(new History.Alarm("s1", START)), ZONE);
        assertThat(history.rates(TOWN))
                .allSatisfy(rate -> assertThat(rate.perHour()).allMatch(value -> value > 0 && value < 0.01));
        assertThat(Backtest.of(history, TOWN)).isEmpty();
    }

    @Test
    void aLiveTallyMendsWrongRatesAndSurvivesStorage() {
        Problem wrong = TOWN.toBuilder()
                .rates(List.of(new AlarmRate("s3", Collections.nCopies(168, 0.05))))
                .build();
        AlarmTally tally = AlarmTally.from(START);
        assertThat(tally.inform(wrong)).isSameAs(wrong);
        for (History.Alarm alarm : draw(52)) {
            tally.advance(alarm.time(), ZONE);
            tally.count(alarm.site(), alarm.time(), ZONE);
        }
        assertThat(relativeError(tally.inform(wrong).rates())).isLessThan(0.3);
        assertThat(tally.toBytes()).hasSizeLessThan(7000);
        assertThat(AlarmTally.fromBytes(tally.toBytes()).inform(wrong)).isEqualTo(tally.inform(wrong));
        assertThatThrownBy(() -> AlarmTally.fromBytes(new byte[] {2})).hasMessageContaining("version 2");
    }

    @Test
    void aLiveTallyBarelyMovesRightRatesInItsFirstWeek() {
        Problem right = TOWN.toBuilder()
                .rates(IntStream.range(0, SITES)
                        .mapToObj(site -> new AlarmRate(
                                "s" + site,
                                IntStream.range(0, 168)
                                        .mapToObj(hour -> truth(site, hour))
                                        .toList()))
                        .toList())
                .build();
        AlarmTally tally = AlarmTally.from(START);
        draw(1).forEach(alarm -> tally.count(alarm.site(), alarm.time(), ZONE));
        tally.advance(START.plus(7, ChronoUnit.DAYS), ZONE);
        assertThat(relativeError(tally.inform(right).rates())).isLessThan(0.25);
    }

    private static double relativeError(List<AlarmRate> rates) {
        double error = 0;
        double total = 0;
        for (int site = 0; site < SITES; site++) {
            for (int hour = 0; hour < 168; hour++) {
                error += Math.abs(rates.get(site).perHour().get(hour) - truth(site, hour));
                total += truth(site, hour);
            }
        }
        return error / total;
    }

    private static List<History.Alarm> draw(int weeks) {
        Random random = new Random(5);
        List<History.Alarm> alarms = new ArrayList<>();
        for (int step = 0; step < weeks * 168; step++) {
            Instant time = START.plusSeconds(3600L * step + 600);
            int hour = 24 * time.atZone(ZONE).getDayOfWeek().ordinal()
                    + time.atZone(ZONE).getHour();
            for (int site = 0; site < SITES; site++) {
                if (random.nextDouble() < truth(site, hour)) {
                    alarms.add(new History.Alarm("s" + site, time));
                }
            }
        }
        return alarms;
    }
}
