package dev.ronda.model;

/** A position in WGS 84 degrees. */
public record Point(double lat, double lon) {
    private static final double EARTH_RADIUS_METRES = 6_371_008.8;

    /** The great-circle distance. */
    public double metresTo(Point other) {
        double from = Math.toRadians(lat);
        double to = Math.toRadians(other.lat);
        double north = Math.sin((to - from) / 2);
        double east = Math.sin(Math.toRadians(other.lon - lon) / 2);
        double haversine = north * north + Math.cos(from) * Math.cos(to) * east * east;
        return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }

    /** The point {@code fraction} of the way to {@code other}, over distances at which the earth is flat enough. */
    public Point towards(Point other, double fraction) {
        double east = Math.IEEEremainder(other.lon - lon, 360);
        return new Point(lat + (other.lat - lat) * fraction, Math.IEEEremainder(lon + east * fraction, 360));
    }
}
