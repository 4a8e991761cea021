package dev.ronda.service.console;

import dev.ronda.dispatch.RegionView;
import dev.ronda.service.http.Api;
import dev.ronda.travel.TravelProvider;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The viewers of one region. They share each picture. Used on the event loop alone. */
final class Channel {
    private static final long LEAST_PAUSE_MILLIS = 50;
    /** Keeps a slow first picture, which restores the region, from holding up the second. */
    private static final long MOST_PAUSE_MILLIS = 1000;

    private final Vertx vertx;
    private final Api api;
    private final String region;
    private final List<Viewer> viewers = new ArrayList<>();
    private Picture picture = Picture.EMPTY;
    private boolean busy;
    private boolean stale;

    Channel(Vertx vertx, Api api, String region) {
        this.vertx = vertx;
        this.api = api;
        this.region = region;
    }

    void add(Viewer viewer) {
        viewers.add(viewer);
        refresh();
    }

    /** Returns whether anybody is still looking. */
    boolean beat(String line) {
        viewers.removeIf(Viewer::gone);
        viewers.forEach(viewer -> viewer.beat(line));
        refresh();
        return !viewers.isEmpty();
    }

    /** Paints now, or once the picture in hand is done. A pause as long as the painting leaves time for dispatching. */
    void refresh() {
        stale = true;
        if (busy || viewers.isEmpty()) {
            return;
        }
        busy = true;
        stale = false;
        List<Viewer> audience = List.copyOf(viewers);
        Picture last = picture;
        long began = System.nanoTime();
        api.withView(region, view -> paint(view, last, audience)).onComplete(result -> {
            long tookMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
            vertx.setTimer(Math.max(LEAST_PAUSE_MILLIS, Math.min(MOST_PAUSE_MILLIS, tookMillis)), timer -> rested());
            if (result.succeeded()) {
                picture = result.result();
                audience.forEach(viewer -> viewer.show(picture));
            } else {
                viewers.removeAll(audience);
                audience.forEach(viewer -> viewer.fail(result.cause()));
            }
        });
    }

    private void rested() {
        busy = false;
        if (stale) {
            refresh();
        }
    }

    private Picture paint(RegionView view, Picture last, List<Viewer> audience) {
        Painter painter = new Painter(view, last);
        if (audience.stream().anyMatch(viewer -> viewer.worker() == null)) {
            painter.controlRoom(!api.travel().equals(TravelProvider.AS_STATED));
        }
        painter.field(
                audience.stream().map(Viewer::worker).filter(Objects::nonNull).collect(Collectors.toSet()));
        return painter.picture();
    }
}
