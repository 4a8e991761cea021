package dev.ronda.solver.part;

import dev.ronda.model.PossibleAlarm;
import dev.ronda.model.Region;
import dev.ronda.model.ShiftId;
import dev.ronda.model.Site;
import dev.ronda.solver.live.Situation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Gives each possible alarm to the groups that would answer it: those on duty in its territory, as in Corrêa (2024). */
final class Watches {
    private Watches() {}

    static void share(Situation situation, Region region, List<OpenShift> shifts, Function<OpenShift, Group> groupOf) {
        List<OpenShift> working = shifts.stream().filter(OpenShift::takesWork).toList();
        Map<Optional<String>, List<OpenShift>> covering = new HashMap<>();
        Map<ShiftId, Boolean> backed = new HashMap<>();
        for (PossibleAlarm alarm : situation.problem().forecast()) {
            Site site = region.site(alarm.site());
            long from = Epochs.notAfter(alarm.from());
            long to = Epochs.notAfter(alarm.to());
            List<List<OpenShift>> teams = teams(
                    covering.computeIfAbsent(
                            Optional.ofNullable(site.territory()),
                            territory -> working.stream()
                                    .filter(shift -> shift.worker().covers(site.territory()))
                                    .toList()),
                    from,
                    to,
                    groupOf);
            // Teams on duty one after another each get their hours; teams on duty together split them.
            double covered = teams.stream()
                    .mapToLong(team -> last(team, to) - first(team, from) + 1)
                    .sum();
            for (List<OpenShift> team : teams) {
                long first = first(team, from);
                long last = last(team, to);
                double share = (last - first + 1) / Math.max(covered, (double) (to - from + 1));
                OpenShift member = team.get(0);
                boolean backup = backed.computeIfAbsent(
                        member.id(),
                        id -> working.stream()
                                .anyMatch(other -> other.leave() < member.end()
                                        && other.end() > member.leave()
                                        && !sameGroup(groupOf.apply(other), groupOf.apply(member))));
                if (alarm.probability() > 0) {
                    groupOf.apply(member)
                            .watches()
                            .add(new Group.Watch(site, first, last, alarm.probability() * share, team, backup));
                }
            }
        }
    }

    private static List<List<OpenShift>> teams(
            List<OpenShift> covering, long from, long to, Function<OpenShift, Group> groupOf) {
        Map<ShiftId, List<OpenShift>> byGroup = new LinkedHashMap<>();
        for (OpenShift shift : covering) {
            if (Math.max(from, shift.leave()) <= Math.min(to, shift.end())) {
                byGroup.computeIfAbsent(name(groupOf.apply(shift)), key -> new ArrayList<>())
                        .add(shift);
            }
        }
        return List.copyOf(byGroup.values());
    }

    private static boolean sameGroup(Group one, Group other) {
        return name(one).equals(name(other));
    }

    private static ShiftId name(Group group) {
        return group.shifts().get(0).id();
    }

    private static long first(List<OpenShift> team, long from) {
        return Math.max(from, team.stream().mapToLong(OpenShift::leave).min().orElseThrow());
    }

    private static long last(List<OpenShift> team, long to) {
        return Math.min(to, team.stream().mapToLong(OpenShift::end).max().orElseThrow());
    }
}
