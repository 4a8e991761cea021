package dev.ronda.travel;

import dev.ronda.model.Place;
import dev.ronda.model.Site;
import dev.ronda.model.Travel;
import dev.ronda.model.TravelTimes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A problem's own matrix. A bare point, such as a GPS fix, joins it in a straight line at the nearest site. */
final class MatrixTimes implements TravelTimes {
    private static final StraightLineTimes OFF_SITE = new StraightLineTimes(30);

    private final List<Site> sites;
    private final Travel.Matrix matrix;
    private final Map<String, Integer> indexes = new HashMap<>();

    MatrixTimes(List<Site> sites, Travel.Matrix matrix) {
        this.sites = sites;
        this.matrix = matrix;
        for (int index = 0; index < sites.size(); index++) {
            indexes.put(sites.get(index).id(), index);
        }
    }

    @Override
    public int seconds(Place from, Place to) {
        return from.equals(to) ? 0 : between(join(from), join(to));
    }

    @Override
    public int[] matrix(List<Place> places) {
        Join[] joins = places.stream().map(this::join).toArray(Join[]::new);
        int size = joins.length;
        int[] cells = new int[size * size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                cells[from * size + to] = from == to ? 0 : between(joins[from], joins[to]);
            }
        }
        return cells;
    }

    private int between(Join from, Join to) {
        if (from.site < 0 || to.site < 0) {
            return NO_ROUTE;
        }
        int cell = from.site == to.site ? 0 : matrix.seconds(from.site, to.site);
        return cell == NO_ROUTE ? NO_ROUTE : (int) Math.min(Integer.MAX_VALUE, (long) from.seconds + cell + to.seconds);
    }

    private Join join(Place place) {
        Integer known = place.site() == null ? null : indexes.get(place.site());
        if (known != null) {
            return new Join(known, 0);
        }
        Join nearest = new Join(-1, Integer.MAX_VALUE);
        for (int index = 0; index < sites.size(); index++) {
            int seconds = OFF_SITE.seconds(place, sites.get(index).place());
            if (seconds != NO_ROUTE && seconds < nearest.seconds) {
                nearest = new Join(index, seconds);
            }
        }
        return nearest;
    }

    private record Join(int site, int seconds) {}
}
