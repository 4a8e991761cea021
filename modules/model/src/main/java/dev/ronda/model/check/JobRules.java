package dev.ronda.model.check;

import dev.ronda.model.Job;
import dev.ronda.model.Point;
import dev.ronda.model.Precedence;
import dev.ronda.model.Region;
import dev.ronda.model.Role;
import dev.ronda.model.Travel;
import dev.ronda.model.Window;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What makes a job valid, in a problem, a contract or a ticket. */
final class JobRules {
    private JobRules() {}

    /** The rules that hold in any region. */
    static void alone(Job job, Scope at) {
        if (job.site() == null && job.point() == null) {
            at.fault("site", null, "is missing", "Give \"site\", or \"lat\" and \"lon\".");
        } else if (job.site() != null && job.point() != null) {
            at.fault("site", job.site(), "comes with coordinates too", "Give \"site\", or \"lat\" and \"lon\".");
        }
        at.point(job.point());
        at.seconds("duration", job.duration());
        at.seconds("minGap", job.minGap());
        at.range("score", job.score(), 0, Limits.WEIGHT);
        at.range("frequency", job.frequency(), 0, Limits.AMOUNT);
        at.range("visits", job.visits(), 1, Limits.VISITS_PER_JOB);
        at.range("urgency", job.urgency(), -Limits.AMOUNT, Limits.AMOUNT);
        boolean inRange = job.visits() <= Limits.VISITS_PER_JOB && job.minGap() <= Limits.SECONDS;
        if (inRange && (job.visits() - 1L) * job.minGap() > Limits.SPAN_SECONDS) {
            at.fault("minGap", job.minGap(), "spreads the visits over more than 5 years", "Give it in seconds.");
        }
        at.instant("raised", job.raised());
        at.instant("due", job.due());
        at.text("note", job.note());
        at.names("tools", job.tools());
        at.amounts("parts", job.parts());
        if (job.crew().isEmpty()) {
            at.fault("crew", null, "has no role", "List one role for each worker needed, or leave it out.");
        }
        crew(job.crew(), at);
        at.atMost("windows", job.windows().size(), Limits.ENTRIES, "windows");
        for (int index = 0; index < job.windows().size(); index++) {
            Window window = job.windows().get(index);
            at.in("windows", index).interval(window.from(), window.to());
        }
        at.atMost("after", job.after().size(), Limits.ENTRIES, "jobs");
        for (int index = 0; index < job.after().size(); index++) {
            Precedence link = job.after().get(index);
            at.in("after", index).seconds("minGap", link.minGap());
            if (link.job().equals(job.id())) {
                at.in("after", index).fault("job", link.job(), "is the job itself", "Name the job that comes first.");
            }
        }
    }

    static void crew(List<Role> crew, Scope at) {
        if (at.atMost("crew", crew.size(), Limits.CREW, "roles")) {
            for (int index = 0; index < crew.size(); index++) {
                (crew.size() == 1 ? at : at.in("crew", index))
                        .amounts("skills", crew.get(index).skills());
            }
        }
    }

    static void place(@Nullable String site, @Nullable Point point, Region region, Scope at) {
        if (site != null) {
            at.site("site", site, region);
        } else if (point != null
                && region.problem().travel() instanceof Travel.Matrix
                && region.problem().sites().stream().allMatch(known -> known.point() == null)) {
            at.fault("lat", point.lat(), "cannot be reached: the matrix's sites have no coordinates", "Name a site.");
        }
    }

    /** The jobs that wait, through {@code after}, for one another or for a job that does. */
    static Set<String> waitingForEver(List<Job> jobs, Set<String> known) {
        Map<String, Integer> waiting = new HashMap<>();
        Map<String, List<String>> followers = new HashMap<>();
        for (Job job : jobs) {
            for (Precedence link : job.after()) {
                if (known.contains(link.job()) && !link.job().equals(job.id())) {
                    waiting.merge(job.id(), 1, Integer::sum);
                    followers
                            .computeIfAbsent(link.job(), id -> new ArrayList<>())
                            .add(job.id());
                }
            }
        }
        Deque<String> free = new ArrayDeque<>(followers.keySet());
        free.removeIf(waiting::containsKey);
        while (!free.isEmpty()) {
            for (String follower : followers.getOrDefault(free.pop(), List.of())) {
                if (waiting.merge(follower, -1, Integer::sum) == 0) {
                    waiting.remove(follower);
                    free.push(follower);
                }
            }
        }
        return waiting.keySet();
    }
}
