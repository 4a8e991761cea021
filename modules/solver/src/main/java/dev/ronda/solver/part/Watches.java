package dev.ronda.solver.part;

import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Region;
import dev.ronda.model.ShiftId;
import dev.ronda.model.Site;
import dev.ronda.solver.live.Situation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives each possible alarm to the groups that would answer it: those on duty in its territory, as in Corrêa (2024). */
final class Watches {
    private final Situation situation;
    private final Region region;
    private final List<Group> groups;
    private final Map<Optional<String>, List<Team>> teamsByTerritory = new HashMap<>();

    /** The shifts of one group that cover a territory, and the epoch seconds that they span. */
    private record Team(Group group, List<OpenShift> shifts, long from, long to) {
        long overlap(long start, long end) {
            return Math.max(0, Math.min(end, to) - Math.max(start, from) + 1);
        }
    }

    Watches(Situation situation, Region region, List<Group> groups) {
        this.situation = situation;
        this.region = region;
        this.groups = groups;
    }

    void giveTo(List<Group> chosen) {
        List<Team> wanted = teams(chosen, null);
        long first = wanted.stream().mapToLong(Team::from).min().orElse(Long.MAX_VALUE);
        long last = wanted.stream().mapToLong(Team::to).max().orElse(Long.MIN_VALUE);
        Map<ShiftId, Boolean> backed = new HashMap<>();
        wanted.forEach(team -> backed.put(
                team.group().name(),
                teams(null).stream()
                                .filter(other -> other.overlap(team.from() + 1, team.to() - 1) > 0)
                                .count()
                        > 1));
        for (PossibleAlarm alarm : situation.problem().forecast()) {
            long from = Epochs.notAfter(alarm.from());
            long to = Epochs.notAfter(alarm.to());
            if (from <= last && to >= first && alarm.probability() > 0) {
                share(alarm, from, to, backed);
            }
        }
    }

    /** Teams on duty one after another each get their hours; teams on duty together split them. */
    private void share(PossibleAlarm alarm, long from, long to, Map<ShiftId, Boolean> backed) {
        Site site = region.site(alarm.site());
        List<Team> teams = teams(site.territory());
        long covered = 0;
        for (Team team : teams) {
            covered += team.overlap(from, to);
        }
        for (Team team : teams) {
            long overlap = team.overlap(from, to);
            Boolean backup = overlap == 0 ? null : backed.get(team.group().name());
            List<OpenShift> onDuty = backup == null
                    ? List.of()
                    : team.shifts().stream()
                            .filter(shift -> shift.leave() <= to && shift.end() >= from)
                            .toList();
            if (backup != null && !onDuty.isEmpty()) {
                long start = Math.max(
                        from, onDuty.stream().mapToLong(OpenShift::leave).min().orElseThrow());
                long end = Math.min(
                        to, onDuty.stream().mapToLong(OpenShift::end).max().orElseThrow());
                double share = (end - start + 1.0) / Math.max(covered, to - from + 1);
                team.group()
                        .watches()
                        .add(new Group.Watch(site, start, end, alarm.probability() * share, onDuty, backup));
            }
        }
    }

    private List<Team> teams(@Nullable String territory) {
        return teamsByTerritory.computeIfAbsent(Optional.ofNullable(territory), key -> teams(groups, territory));
    }

    private static List<Team> teams(List<Group> groups, @Nullable String territory) {
        List<Team> teams = new ArrayList<>();
        for (Group group : groups) {
            List<OpenShift> shifts = group.shifts().stream()
                    .filter(shift -> shift.takesWork()
                            && shift.leave() <= shift.end()
                            && shift.worker().covers(territory))
                    .toList();
            if (!shifts.isEmpty()) {
                teams.add(new Team(
                        group,
                        shifts,
                        shifts.stream().mapToLong(OpenShift::leave).min().orElseThrow(),
                        shifts.stream().mapToLong(OpenShift::end).max().orElseThrow()));
            }
        }
        return teams;
    }
}
