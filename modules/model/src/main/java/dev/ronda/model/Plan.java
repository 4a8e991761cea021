package dev.ronda.model;

import java.util.List;

/** Routes for a region, and the work left out of them. */
public record Plan(String region, long version, List<Route> routes, List<Unassigned> unassigned, Summary summary) {
    public Plan {
        routes = List.copyOf(routes);
        unassigned = List.copyOf(unassigned);
    }
}
