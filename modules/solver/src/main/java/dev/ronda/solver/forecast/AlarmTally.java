package dev.ronda.solver.forecast;

import dev.ronda.model.AlarmRate;
import dev.ronda.model.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that learning needs to remember of past alarms: counts by hour of the week, and by site and part of the day. Its
 * size does not grow with time. Not thread-safe.
 */
public final class AlarmTally {
    static final int BANDS = 6;

    private static final int VERSION = 1;

    /** An hour's weight against the next one's, for a half-life of 26 weeks. */
    private static final double HOURLY_FADE = Math.pow(0.5, 1.0 / (26 * AlarmRate.HOURS));

    /** A longer gap is taken for a region that was switched off, or a wrong clock, and not for a quiet spell. */
    private static final Duration LONGEST_GAP = Duration.ofDays(28);

    final double[] hoursWatched = new double[AlarmRate.HOURS];
    final double[] byHour = new double[AlarmRate.HOURS];
    final Map<String, double[]> bySite = new TreeMap<>();

    private Instant watchedUntil;

    private AlarmTally(Instant start) {
        watchedUntil = start.truncatedTo(ChronoUnit.HOURS);
    }

    /** A tally that has seen nothing, and watches from {@code start}. */
    public static AlarmTally from(Instant start) {
        return new AlarmTally(start);
    }

    /** Counts an alarm. The order of alarms does not matter. */
    public void count(String site, Instant time, ZoneId zone) {
        int hour = hourOfWeek(time, zone);
        byHour[hour]++;
        bySite.computeIfAbsent(site, id -> new double[BANDS])[band(hour)]++;
    }

    /** Notes that time has passed, since quiet hours are evidence too, and lets older evidence fade. */
    public void advance(Instant now, ZoneId zone) {
        if (Duration.between(watchedUntil, now).compareTo(LONGEST_GAP) > 0) {
            watchedUntil = now.truncatedTo(ChronoUnit.HOURS);
        }
        double fade = Math.pow(HOURLY_FADE, watch(now, zone));
        Stream.concat(Stream.of(hoursWatched, byHour), bySite.values().stream())
                .forEach(values -> Arrays.setAll(values, index -> values[index] * fade));
    }

    /** The problem with its rates corrected by what was seen, or with rates from that alone if it states none. */
    public Problem inform(Problem problem) {
        boolean tooSoon = Arrays.stream(hoursWatched).sum() < 23
                || (bySite.isEmpty() && problem.rates().isEmpty());
        return tooSoon
                ? problem
                : problem.toBuilder().rates(new RateFit(this, problem).rates()).build();
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            out.writeLong(watchedUntil.getEpochSecond());
            write(out, hoursWatched);
            write(out, byHour);
            out.writeInt(bySite.size());
            for (Map.Entry<String, double[]> site : bySite.entrySet()) {
                out.writeUTF(site.getKey());
                write(out, site.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static AlarmTally fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int version = in.readUnsignedByte();
            if (version != VERSION) {
                throw new IllegalArgumentException(
                        "the stored alarm tally has version " + version + ", and this release reads " + VERSION);
            }
            AlarmTally tally = new AlarmTally(Instant.ofEpochSecond(in.readLong()));
            read(in, tally.hoursWatched);
            read(in, tally.byHour);
            for (int left = in.readInt(); left > 0; left--) {
                read(in, tally.bySite.computeIfAbsent(in.readUTF(), id -> new double[BANDS]));
            }
            return tally;
        } catch (IOException e) {
            throw new IllegalArgumentException("the stored alarm tally is damaged", e);
        }
    }

    /** Adds the whole hours up to {@code until}, and returns how many they were. */
    int watch(Instant until, ZoneId zone) {
        int hours = 0;
        for (; !watchedUntil.plusSeconds(3600).isAfter(until); hours++) {
            hoursWatched[hourOfWeek(watchedUntil.plusSeconds(1800), zone)]++;
            watchedUntil = watchedUntil.plusSeconds(3600);
        }
        return hours;
    }

    static int hourOfWeek(Instant time, ZoneId zone) {
        ZonedDateTime local = time.atZone(zone);
        return 24 * (local.getDayOfWeek().getValue() - 1) + local.getHour();
    }

    static int band(int hourOfWeek) {
        return hourOfWeek % 24 * BANDS / 24;
    }

    private static void write(DataOutputStream out, double[] values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static void read(DataInputStream in, double[] values) throws IOException {
        for (int index = 0; index < values.length; index++) {
            values[index] = in.readDouble();
        }
    }
}
