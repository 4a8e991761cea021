package dev.ronda.model;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One region: its places, people, work and prices. {@link Region} looks things up in it. */
public record Problem(
        String id,
        @Nullable ZoneId timeZone,
        Travel travel,
        List<Site> sites,
        List<Warehouse> warehouses,
        List<Worker> workers,
        List<Job> jobs,
        List<Contract> contracts,
        Horizon horizon,
        List<PossibleAlarm> forecast,
        List<AlarmRate> rates,
        AlarmDefaults alarms,
        Objective objective) {
    public Problem {
        sites = List.copyOf(sites);
        warehouses = List.copyOf(warehouses);
        workers = List.copyOf(workers);
        jobs = List.copyOf(jobs);
        contracts = List.copyOf(contracts);
        forecast = List.copyOf(forecast);
        rates = List.copyOf(rates);
    }

    public static Builder builder(String id) {
        return new Builder(id);
    }

    public Builder toBuilder() {
        return new Builder(id)
                .timeZone(timeZone)
                .travel(travel)
                .sites(sites)
                .warehouses(warehouses)
                .workers(workers)
                .jobs(jobs)
                .contracts(contracts)
                .horizon(horizon)
                .forecast(forecast)
                .rates(rates)
                .alarms(alarms)
                .objective(objective);
    }

    /** The zone in which the region's instants are written. */
    public ZoneId zone() {
        return timeZone != null ? timeZone : ZoneOffset.UTC;
    }

    /** The start of the earliest shift, from which days to a due date count. */
    public Instant start() {
        return workers.stream()
                .flatMap(worker -> worker.shifts().stream())
                .map(Shift::from)
                .min(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
    }

    /** The score of a job's first visit: its own, or its priority, or 1. */
    public double scoreOf(Job job) {
        Double score = job.score();
        Double frequency = job.frequency();
        Instant due = job.due();
        if (score != null) {
            return score;
        }
        if (job.kind() != JobKind.PREVENTIVE || frequency == null || due == null) {
            return 1;
        }
        // Overdue work keeps gaining priority, up to a bound that keeps the score finite.
        double exponent = Math.min(
                20, -objective.priority().b() * Duration.between(start(), due).toSeconds() / 86_400);
        return objective.priority().a() * frequency * Math.exp(exponent);
    }

    /** A job's soft deadline: its own, or the default for its kind, or none. */
    public @Nullable Instant dueOf(Job job) {
        Instant raised = job.raised();
        if (job.due() != null || raised == null) {
            return job.due();
        }
        return switch (job.kind()) {
            case ALARM -> raised.plusSeconds(alarms.respondWithin());
            case EMERGENCY -> raised.plusSeconds(3600);
            case CORRECTIVE -> raised.plusSeconds(86_400);
            case PREVENTIVE -> null;
        };
    }

    /** Starts from the format's defaults. */
    public static final class Builder {
        private String id;
        private @Nullable ZoneId timeZone;
        private Travel travel = Travel.DEFAULT;
        private List<Site> sites = List.of();
        private List<Warehouse> warehouses = List.of();
        private List<Worker> workers = List.of();
        private List<Job> jobs = List.of();
        private List<Contract> contracts = List.of();
        private Horizon horizon = Horizon.DEFAULT;
        private List<PossibleAlarm> forecast = List.of();
        private List<AlarmRate> rates = List.of();
        private AlarmDefaults alarms = AlarmDefaults.DEFAULT;
        private Objective objective = Objective.DEFAULT;

        private Builder(String id) {
            this.id = id;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder timeZone(@Nullable ZoneId value) {
            timeZone = value;
            return this;
        }

        public Builder travel(Travel value) {
            travel = value;
            return this;
        }

        public Builder sites(List<Site> value) {
            sites = value;
            return this;
        }

        public Builder warehouses(List<Warehouse> value) {
            warehouses = value;
            return this;
        }

        public Builder workers(List<Worker> value) {
            workers = value;
            return this;
        }

        public Builder jobs(List<Job> value) {
            jobs = value;
            return this;
        }

        public Builder contracts(List<Contract> value) {
            contracts = value;
            return this;
        }

        public Builder horizon(Horizon value) {
            horizon = value;
            return this;
        }

        public Builder forecast(List<PossibleAlarm> value) {
            forecast = value;
            return this;
        }

        public Builder rates(List<AlarmRate> value) {
            rates = value;
            return this;
        }

        public Builder alarms(AlarmDefaults value) {
            alarms = value;
            return this;
        }

        public Builder objective(Objective value) {
            objective = value;
            return this;
        }

        public Problem build() {
            return new Problem(
                    id,
                    timeZone,
                    travel,
                    sites,
                    warehouses,
                    workers,
                    jobs,
                    contracts,
                    horizon,
                    forecast,
                    rates,
                    alarms,
                    objective);
        }
    }
}
