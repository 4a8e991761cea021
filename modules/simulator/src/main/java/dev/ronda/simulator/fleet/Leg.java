package dev.ronda.simulator.fleet;

import dev.ronda.model.Place;
import dev.ronda.model.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One drive, at an even pace along its path. The path is empty when its ends have no coordinates. */
record Leg(Place from, Place to, List<Point> path, long leave, long arrive) {
    Leg delayedBy(long seconds) {
        return new Leg(from, to, path, leave + seconds, arrive + seconds);
    }

    double metresBy(long time) {
        double metres = 0;
        for (int index = 1; index < path.size(); index++) {
            metres += path.get(index - 1).metresTo(path.get(index));
        }
        return time >= arrive ? metres : metres * (double) Math.max(0, time - leave) / (double) (arrive - leave);
    }

    @Nullable
    Point pointAt(long time) {
        double left = metresBy(time);
        for (int index = 1; index < path.size(); index++) {
            double step = path.get(index - 1).metresTo(path.get(index));
            if (left < step) {
                return path.get(index - 1).towards(path.get(index), left / step);
            }
            left -= step;
        }
        return path.isEmpty() ? null : path.get(path.size() - 1);
    }
}
