package dev.ronda.bench.exact;

import dev.ronda.model.AlarmDefaults;
import dev.ronda.model.Job;
import dev.ronda.model.Objective;
import dev.ronda.model.Point;
import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Problem;
import dev.ronda.model.Shift;
import dev.ronda.model.Site;
import dev.ronda.model.Window;
import dev.ronda.model.Worker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A seeded night for {@link TwoStageModel}: one car, five visits of which one is mandatory, and two possible alarms. */
final class SmallNight {
    private static final Instant START = Instant.parse("2024-01-01T22:00:00Z");
    private static final int JOBS = 5;
    private static final int ALARMS = 2;

    private SmallNight() {}

    static Problem problem(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Site> sites = IntStream.rangeClosed(0, JOBS + ALARMS)
                .mapToObj(site -> Site.of("site-" + site, new Point(random.nextDouble(0.07), random.nextDouble(0.07))))
                .toList();
        List<Job> jobs = new ArrayList<>();
        for (int job = 1; job <= JOBS; job++) {
            Instant opens = minute(random.nextInt(100));
            jobs.add(Job.builder("check-" + job)
                    .site("site-" + job)
                    .mandatory(job == 1)
                    .duration(60 * random.nextInt(5, 21))
                    .score((double) random.nextInt(5, 21))
                    .windows(List.of(new Window(opens, opens.plusSeconds(60L * random.nextInt(25, 90)))))
                    .build());
        }
        List<PossibleAlarm> forecast = new ArrayList<>();
        for (int alarm = 0; alarm < ALARMS; alarm++) {
            // Early enough that the car can answer both and be back, whatever the plan.
            Instant at = minute(20 + 50 * alarm + random.nextInt(45));
            forecast.add(new PossibleAlarm("site-" + (JOBS + 1 + alarm), at, at, random.nextInt(1, 10) / 10.0));
        }
        return Problem.builder("night-" + seed)
                .sites(sites)
                .workers(List.of(Worker.builder("car-1", "site-0")
                        .shifts(List.of(Shift.of(START, minute(260))))
                        .build()))
                .jobs(jobs)
                .forecast(forecast)
                .alarms(new AlarmDefaults(600, 1200, 10))
                .objective(Objective.builder()
                        .scoreWeight(5)
                        .travelMinute(0)
                        .workMinute(0.9)
                        .responseMinute(10)
                        .lateMinute(20)
                        .paidFrom(Objective.PaidFrom.SHIFT_START)
                        .build())
                .build();
    }

    private static Instant minute(int minutes) {
        return START.plusSeconds(60L * minutes);
    }
}
