package dev.ronda.model;

import org.jspecify.annotations.Nullable;

/** Somewhere to drive to or from: a site, which under matrix travel may have no coordinates, or a bare point. */
public record Place(@Nullable String site, @Nullable Point point) {
    public static Place at(Point point) {
        return new Place(null, point);
    }
}
