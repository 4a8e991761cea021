package dev.ronda.model.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.Break;
import dev.ronda.model.Contract;
import dev.ronda.model.Horizon;
import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Precedence;
import dev.ronda.model.Problem;
import dev.ronda.model.Roster;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.WeeklyHours;
import dev.ronda.model.Window;
import dev.ronda.model.Worker;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final Set<DayOfWeek> DAILY = EnumSet.allOf(DayOfWeek.class);
    private static final String SAO_PAULO = "America/Sao_Paulo";

    @Test
    void aNightIsAnHourShorterOrLongerWhenClocksChangeAtMidnight() {
        Problem problem = region(SAO_PAULO, List.of(roster("22:00", "06:00")), List.of());
        assertThat(shifts(problem, "2016-10-15"))
                .containsExactly(Shift.of(at("2016-10-15T22:00-03:00"), at("2016-10-16T06:00-02:00")));
        assertThat(shifts(problem, "2017-02-18"))
                .containsExactly(Shift.of(at("2017-02-18T22:00-02:00"), at("2017-02-19T06:00-03:00")));
    }

    @Test
    void shiftsThatTouchStillTouchOnEveryDayOfTheYear() {
        for (String zone : List.of(SAO_PAULO, "Europe/Berlin", "Australia/Lord_Howe")) {
            List<Roster> roster = List.of(roster("00:30", "02:15"), roster("02:15", "23:30"), roster("23:30", "00:30"));
            Problem year = region(zone, roster, List.of()).toBuilder()
                    .horizon(new Horizon(null, 365))
                    .build();
            List<Shift> shifts = Layout.horizon(year, LocalDate.parse("2017-01-01"))
                    .workers()
                    .get(0)
                    .shifts();
            assertThat(shifts).hasSize(3 * 365);
            for (int index = 1; index < shifts.size(); index++) {
                assertThat(shifts.get(index).from())
                        .isEqualTo(shifts.get(index - 1).to());
            }
        }
    }

    @Test
    void aVisitWhoseHoursAreSkippedMovesToAfterTheChange() {
        Problem problem = region(SAO_PAULO, List.of(), List.of(contract("lock", "00:10", "00:40", 1)));
        assertThat(Layout.day(problem, LocalDate.parse("2016-10-16"))
                        .jobs()
                        .get(0)
                        .windows())
                .containsExactly(new Window(at("2016-10-16T01:00-02:00"), at("2016-10-16T01:30-02:00")));
    }

    @Test
    void aBreakAfterMidnightIsOnTheNextDay() {
        Roster night = new Roster(
                hours("22:00", "06:00"),
                0,
                List.of(new Roster.DailyBreak(LocalTime.of(1, 0), LocalTime.of(2, 0), 900)));
        assertThat(shifts(region("UTC", List.of(night), List.of()), "2027-03-01")
                        .get(0)
                        .breaks())
                .containsExactly(new Break(at("2027-03-02T01:00Z"), at("2027-03-02T02:00Z"), 900));
    }

    @Test
    void rollingDayByDayGivesWhatOneLongHorizonGives() {
        LocalDate first = LocalDate.parse("2016-10-05");
        Problem problem = region(
                SAO_PAULO,
                List.of(roster("08:00", "17:00")),
                List.of(contract("check", "08:00", "16:00", 1), contract("service", "08:00", "16:00", 7)));
        Problem rolled = Layout.start(problem, at("2016-10-05T00:00-03:00")).addTo(problem);
        for (int day = 1; day < 30; day++) {
            Additions more = Layout.day(problem, first.plusDays(day));
            rolled = more.addTo(more.addTo(rolled));
        }
        Problem whole = Layout.horizon(
                problem.toBuilder().horizon(new Horizon(first, 30)).build(), LocalDate.EPOCH);
        assertThat(rolled.workers().get(0).shifts())
                .hasSize(30)
                .isEqualTo(whole.workers().get(0).shifts());
        assertThat(rolled.jobs().stream().map(Job::id))
                .containsExactlyInAnyOrderElementsOf(
                        whole.jobs().stream().map(Job::id).toList());
        assertThat(whole.jobs().stream()
                        .filter(job -> job.id().startsWith("service@"))
                        .map(job -> job.windows().size()))
                .containsExactly(5, 7, 7, 7, 7);
        assertThat(Layout.recurs(whole)).isFalse();
    }

    @Test
    void startingInTheNightIncludesTheNightUnderWay() {
        Problem problem = region(
                "UTC",
                List.of(roster("22:00", "06:00")),
                List.of(contract("night", "22:00", "06:00", 1), contract("noon", "12:00", "13:00", 1)));
        Additions start = Layout.start(problem, at("2027-03-02T01:00Z"));
        assertThat(start.jobs())
                .extracting(Job::id)
                .containsExactly("night@2027-03-01", "night@2027-03-02", "noon@2027-03-02");
        assertThat(start.shifts().get("car-1")).hasSize(2);
        assertThat(Layout.contractOf("night@2027-03-01")).contains("night");
    }

    @Test
    void aContractKeepsToItsDatesAndFollowsTheSameDaysOccurrence() {
        Job lock = Job.builder("lock")
                .site("base")
                .after(List.of(new Precedence("open", 60)))
                .build();
        Contract limited = new Contract(
                lock, hours("18:00", "19:00"), 1, LocalDate.parse("2027-03-02"), LocalDate.parse("2027-03-03"));
        Problem problem = region("UTC", List.of(), List.of(contract("open", "07:00", "08:00", 1), limited));
        assertThat(Layout.horizon(problem, LocalDate.parse("2027-03-01")).jobs().stream()
                        .flatMap(job -> job.after().stream()))
                .containsExactly(new Precedence("open@2027-03-02", 60), new Precedence("open@2027-03-03", 60));
    }

    @Test
    void ratesKeepTheirExpectedAlarmsInFewEntries() {
        List<Double> perHour = IntStream.range(0, 168)
                .mapToObj(hour -> hour % 24 < 6 || hour % 24 >= 22 ? 0.01 + hour % 3 * 0.001 : 0)
                .toList();
        Problem problem = region(SAO_PAULO, List.of(), List.of()).toBuilder()
                .rates(List.of(new AlarmRate("base", perHour)))
                .build();
        double sunday =
                perHour.subList(144, 168).stream().mapToDouble(rate -> rate).sum();
        List<PossibleAlarm> plain =
                Layout.day(problem, LocalDate.parse("2016-10-09")).forecast();
        assertThat(plain)
                .hasSizeBetween(2, 3)
                .noneMatch(entry -> new Window(entry.from(), entry.to()).contains(at("2016-10-09T12:00-03:00")));
        assertThat(plain.stream().mapToDouble(PossibleAlarm::probability).sum()).isCloseTo(sunday, within(1e-12));
        assertThat(Layout.day(problem, LocalDate.parse("2016-10-16")).forecast().stream()
                        .mapToDouble(PossibleAlarm::probability)
                        .sum())
                .isCloseTo(sunday - perHour.get(144), within(1e-12));
    }

    private static List<Shift> shifts(Problem problem, String day) {
        return Layout.day(problem, LocalDate.parse(day)).shifts().get("car-1");
    }

    private static Problem region(String zone, List<Roster> roster, List<Contract> contracts) {
        return Problem.builder("region")
                .timeZone(ZoneId.of(zone))
                .sites(List.of(Site.of("base", new Point(1, 1))))
                .workers(List.of(Worker.builder("car-1", "base").roster(roster).build()))
                .contracts(contracts)
                .build();
    }

    private static Contract contract(String id, String from, String to, int everyDays) {
        return new Contract(Job.builder(id).site("base").build(), hours(from, to), everyDays, null, null);
    }

    private static Roster roster(String from, String to) {
        return new Roster(hours(from, to), 0, List.of());
    }

    private static WeeklyHours hours(String from, String to) {
        return new WeeklyHours(DAILY, LocalTime.parse(from), LocalTime.parse(to));
    }

    private static Instant at(String text) {
        return OffsetDateTime.parse(text).toInstant();
    }
}
