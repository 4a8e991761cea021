package dev.ronda.solver.territory;

import dev.ronda.model.Job;
import dev.ronda.model.Problem;
import dev.ronda.model.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A territory and those who work in it. {@code staffing} is their time on shift, in any unit. */
record Team(String territory, List<Worker> workers, double staffing) {
    /** One for each territory that a worker names, in order of name. */
    static List<Team> of(Problem problem) {
        Map<String, List<Worker>> members = new TreeMap<>();
        for (Worker worker : problem.workers()) {
            worker.territories()
                    .forEach(name -> members.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(worker));
        }
        return members.entrySet().stream()
                .map(team -> new Team(
                        team.getKey(),
                        team.getValue(),
                        team.getValue().stream().mapToDouble(Team::staffing).sum()))
                .toList();
    }

    boolean canDo(Job job) {
        return job.crew().size() <= workers.size()
                && job.crew().stream().allMatch(role -> workers.stream().anyMatch(worker -> worker.canFill(role)));
    }

    /** One second more, so that workers whose rosters are not laid out count equally. */
    private static double staffing(Worker worker) {
        long seconds = worker.shifts().stream()
                .mapToLong(shift -> Duration.between(shift.from(), shift.to()).toSeconds())
                .sum();
        return (1.0 + seconds) / worker.territories().size();
    }
}
