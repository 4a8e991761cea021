package dev.ronda.travel;

import dev.ronda.model.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Opens a source of travel times on real roads: an OpenStreetMap file or an OSRM server. */
public final class Roads {
    public static final int DEFAULT_SNAP_METRES = 1000;

    private static final int MOST_SNAP_METRES = 5000;

    private @Nullable Path file;
    private @Nullable String osrm;
    private @Nullable Path cache;
    private int snapMetres = DEFAULT_SNAP_METRES;
    private boolean live;
    private ImportProgress progress = (stage, fraction) -> {};

    private Roads() {}

    public static Roads builder() {
        return new Roads();
    }

    /** An {@code .osm.pbf}, {@code .osm.gz} or {@code .osm} file. */
    public Roads file(@Nullable Path value) {
        file = value;
        return this;
    }

    /** The server's address, such as {@code http://localhost:5000}. */
    public Roads osrm(@Nullable String value) {
        osrm = value;
        return this;
    }

    /** Where imported road files are kept. By default {@code ronda/roads} in the user's cache folder. */
    public Roads cache(@Nullable Path value) {
        cache = value;
        return this;
    }

    /** A place farther than this from every road has no route. */
    public Roads snapMetres(int value) {
        snapMetres = value;
        return this;
    }

    /** Whether a slow or absent server gives flagged estimates, in place of a {@link RoutingServerException}. */
    public Roads live(boolean value) {
        live = value;
        return this;
    }

    public Roads progress(ImportProgress value) {
        progress = value;
        return this;
    }

    /**
     * Imports or loads the road file, if there is one. With no file and no server, problems keep the times they state.
     *
     * @throws BadInputException with a message for the user, if a setting or the file is bad
     */
    public TravelProvider open() {
        if (file != null && osrm != null) {
            throw new BadInputException("both a road file and an OSRM server are named", "Keep one of them.");
        }
        if (snapMetres < 1 || snapMetres > MOST_SNAP_METRES) {
            throw new BadInputException(
                    "the greatest distance from a place to its road is " + snapMetres + " m",
                    "Give 1 to " + MOST_SNAP_METRES + ".");
        }
        if (file != null) {
            return new RoadFileProvider(
                    RoadImport.open(file, cache != null ? cache : userCache(), progress), snapMetres);
        }
        if (osrm != null) {
            return new OsrmProvider(new OsrmClient(new OsrmConnection(osrm, Duration.ofSeconds(10)), snapMetres), live);
        }
        return TravelProvider.AS_STATED;
    }

    private static Path userCache() {
        String stated = System.getenv("XDG_CACHE_HOME");
        Path root = stated == null || stated.isBlank()
                ? Path.of(System.getProperty("user.home"), ".cache")
                : Path.of(stated);
        return root.resolve("ronda").resolve("roads");
    }
}
