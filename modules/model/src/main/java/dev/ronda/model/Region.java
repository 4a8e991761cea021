package dev.ronda.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A valid problem's sites and workers by id. Jobs are not indexed, since they change with every ticket. */
@Internal
public final class Region {
    private final Problem problem;
    private final Map<String, Site> sites = new HashMap<>();
    private final Map<String, Worker> workers = new HashMap<>();

    public Region(Problem problem) {
        this.problem = problem;
        problem.sites().forEach(site -> sites.put(site.id(), site));
        problem.workers().forEach(worker -> workers.put(worker.id(), worker));
    }

    public Problem problem() {
        return problem;
    }

    public boolean hasSite(String id) {
        return sites.containsKey(id);
    }

    public boolean hasWorker(String id) {
        return workers.containsKey(id);
    }

    public Site site(String id) {
        return Objects.requireNonNull(sites.get(id), () -> "no site " + id);
    }

    public Worker worker(String id) {
        return Objects.requireNonNull(workers.get(id), () -> "no worker " + id);
    }

    public Shift shift(ShiftId id) {
        return worker(id.worker()).shift(id.shift());
    }

    public Place placeOf(Job job) {
        String site = job.site();
        return site != null ? site(site).place() : new Place(null, job.point());
    }

    /** The territory that limits who serves a job; none for calls, which may cross territories. */
    public @Nullable String territoryOf(Job job) {
        String site = job.site();
        return site == null || job.kind().urgent() ? null : site(site).territory();
    }
}
