package dev.ronda.model.message;

import dev.ronda.model.Route;
import java.util.List;

/** All of one worker's routes, sent when any of them changes. */
public record RouteUpdate(String region, String worker, long planVersion, List<Route> routes) {
    public RouteUpdate {
        routes = List.copyOf(routes);
    }
}
