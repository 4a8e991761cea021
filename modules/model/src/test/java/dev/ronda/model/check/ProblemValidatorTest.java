package dev.ronda.model.check;

import static dev.ronda.model.check.Fixture.at;
import static dev.ronda.model.check.Fixture.job;
import static dev.ronda.model.check.Fixture.problem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ronda.model.Contract;
import dev.ronda.model.Fault;
import dev.ronda.model.Horizon;
import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Precedence;
import dev.ronda.model.Problem;
import dev.ronda.model.Region;
import dev.ronda.model.Role;
import dev.ronda.model.Shift;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;
import dev.ronda.model.WeeklyHours;
import dev.ronda.model.Worker;
import dev.ronda.model.event.Event;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProblemValidatorTest {
    @Test
    void listsEveryFaultWithItsIdFieldValueAndFix() {
        Problem problem = problem(
                job("a").site("scool"),
                job("a").duration(-5),
                job("c").site(null).point(new Point(151, -33)));

        assertThat(ProblemValidator.validate(problem).stream().map(Fault::message))
                .containsExactly(
                        "job \"a\": jobs[0].site = \"scool\": there is no such site. Did you mean \"school\"?",
                        "job \"a\": jobs[1].id = \"a\": is used twice. Give each its own id.",
                        "job \"a\": jobs[1].duration = -5: is out of range. Give seconds, from 0 to 31622400.",
                        "job \"c\": jobs[2].lat = 151: is not a latitude. Are lat and lon swapped?");
    }

    @Test
    void refusesCirclesButNotLongChains() {
        Job.Builder[] chain = IntStream.range(0, 20_000)
                .mapToObj(index ->
                        job("j" + index).after(index == 0 ? List.of() : List.of(new Precedence("j" + (index - 1), 0))))
                .toArray(Job.Builder[]::new);
        assertThat(paths(problem(chain))).isEmpty();

        chain[0].after(List.of(new Precedence("j1", 0)));
        assertThat(paths(problem(chain[0], chain[1]))).containsExactly("jobs[0].after[0].job", "jobs[1].after[0].job");
    }

    @Test
    void refusesWhatCouldOverflowSecondsOrMemory() {
        Problem problem = problem(
                job("a").duration(Integer.MAX_VALUE),
                job("b").visits(Integer.MAX_VALUE),
                job("c").visits(1000).minGap(Limits.SECONDS),
                job("d").crew(Collections.nCopies(Limits.CREW + 1, Role.ANYONE)),
                job("e").due(Instant.EPOCH),
                job("f").score(Double.NaN));

        assertThat(paths(problem))
                .containsExactly(
                        "jobs[0].duration",
                        "jobs[1].visits",
                        "jobs[2].minGap",
                        "jobs[3].crew",
                        "jobs[4].due",
                        "jobs[5].score");
    }

    @Test
    void countsWhatContractsWouldLayOut() {
        WeeklyHours always = new WeeklyHours(EnumSet.allOf(DayOfWeek.class), LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);
        List<Contract> contracts = IntStream.range(0, 2000)
                .mapToObj(index -> new Contract(job("c" + index).build(), always, 1, null, null))
                .toList();
        Problem week = problem().toBuilder()
                .timeZone(ZoneOffset.UTC)
                .contracts(contracts)
                .build();

        assertThat(paths(week)).isEmpty();
        assertThat(paths(week.toBuilder().timeZone(null).build())).containsExactly("timeZone");
        assertThat(paths(week.toBuilder().horizon(new Horizon(null, 366)).build()))
                .containsExactly("contracts");
    }

    @Test
    void takesAHundredCarsWithEightyThousandVisitsAndShiftsOfWeeks() {
        List<Shift> weeks = List.of(Shift.of(at(0), at(60 * 24 * 70)));
        Problem large = problem(IntStream.range(0, 40_000)
                        .mapToObj(index -> job("j" + index).visits(2))
                        .toArray(Job.Builder[]::new))
                .toBuilder()
                .workers(IntStream.range(0, 100)
                        .mapToObj(index ->
                                Fixture.worker("w" + index).shifts(weeks).build())
                        .toList())
                .build();

        assertThat(paths(large)).isEmpty();
    }

    @Test
    void refusesOverlappingShiftsAndARaggedMatrix() {
        Worker worker = Fixture.worker("a")
                .shifts(List.of(Shift.of(at(50), at(90)), Shift.of(at(0), at(60))))
                .build();
        Travel matrix = new Travel.Matrix(new int[][] {{0, 1, -2}, {0}, {1, TravelTimes.NO_ROUTE, 0}});

        assertThat(paths(problem().toBuilder()
                        .workers(List.of(worker))
                        .travel(matrix)
                        .build()))
                .containsExactly("workers[0].shifts[0].from", "travel.matrix[0][2]", "travel.matrix[1]");
    }

    @Test
    void checksAnEventAgainstItsRegion() {
        Event.Header header = new Event.Header("e", "centro", at(0));
        Region region = new Region(problem());

        assertThat(ProblemValidator.validate(Event.AlarmRaised.atSite(header, "nowhere")))
                .isEmpty();
        assertThat(ProblemValidator.validate(Event.AlarmRaised.atSite(header, "nowhere"), region))
                .extracting(Fault::path)
                .containsExactly("site");
        assertThat(ProblemValidator.validate(new Event.PositionReported(header, "z", new Point(0, 181)), region))
                .extracting(Fault::path)
                .containsExactly("lon", "worker");
    }

    @Test
    void messagesCannotDriveATerminalOrGrowWithoutLimit() {
        Job.Builder[] jobs = IntStream.range(0, 3000)
                .mapToObj(index -> job("\u001b[2J\n" + index))
                .toArray(Job.Builder[]::new);

        List<Fault> faults = ProblemValidator.validate(problem(jobs));

        assertThat(faults.get(0).message()).contains("\\u001b[2J").doesNotContain("\u001b", "\n");
        assertThat(faults).hasSize(Limits.FAULTS + 1);
        assertThat(faults.get(Limits.FAULTS).message()).isEqualTo("2000 more faults are not listed");
    }

    private static List<String> paths(Problem problem) {
        return ProblemValidator.validate(problem).stream().map(Fault::path).toList();
    }
}
