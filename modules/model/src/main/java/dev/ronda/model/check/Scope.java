package dev.ronda.model.check;

import dev.ronda.model.Fault;
import dev.ronda.model.Point;
import dev.ronda.model.Region;
import dev.ronda.model.Site;
import dev.ronda.model.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in the input, with the checks that any value may need. Paths use the names of the JSON format.
 *
 * @param origin the start of the first shift, when there is one
 */
record Scope(
        Faults faults,
        String path,
        String subject,
        @Nullable Instant origin) {
    static Scope root(@Nullable Instant origin) {
        return new Scope(new Faults(), "", "", origin);
    }

    Scope in(String field) {
        return new Scope(faults, pathOf(field), subject, origin);
    }

    Scope in(String field, int index) {
        return in(field + "[" + index + "]");
    }

    Scope about(String noun, String id) {
        return new Scope(faults, path, noun + " " + Text.quoted(id), origin);
    }

    void fault(String field, @Nullable Object value, String cause, String fix) {
        faults.add(new Fault("", 0, pathOf(field), subject, value == null ? null : shown(value), cause, fix));
    }

    void id(String field, @Nullable String id) {
        if (id == null) {
            return;
        }
        if (id.isBlank()) {
            fault(field, id, "is empty", "Give it a name.");
        } else if (id.length() > Limits.ID_LENGTH) {
            fault(field, id, "is longer than the limit of " + Limits.ID_LENGTH + " characters", "Shorten it.");
        } else if (hasControl(id)) {
            fault(field, id, "holds a control character", "Remove it.");
        }
    }

    void unique(String field, @Nullable String id, Set<String> seen) {
        id(field, id);
        if (id != null && !seen.add(id)) {
            fault(field, id, "is used twice", "Give each its own " + field + ".");
        }
    }

    void text(String field, @Nullable String text) {
        if (text != null && text.length() > Limits.TEXT_LENGTH) {
            fault(field, text, "is longer than the limit of " + Limits.TEXT_LENGTH + " characters", "Shorten it.");
        }
    }

    void unknown(String field, String id, String noun, Stream<String> known) {
        String fix = faults.suggestion(id, known, "Add it to the region, or correct the id.");
        fault(field, id, "there is no such " + noun, fix);
    }

    void site(String field, String id, Region region) {
        if (!region.hasSite(id)) {
            unknown(field, id, "site", region.problem().sites().stream().map(Site::id));
        }
    }

    void range(String field, @Nullable Number value, double least, double most) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            fault(field, value, "is out of range", "Give a number from " + shown(least) + " to " + shown(most) + ".");
        }
    }

    void seconds(String field, @Nullable Integer value) {
        if (value != null && (value < 0 || value > Limits.SECONDS)) {
            fault(field, value, "is out of range", "Give seconds, from 0 to " + Limits.SECONDS + ".");
        }
    }

    /** Whether {@code count} is within the limit. */
    boolean atMost(String field, long count, int limit, String noun) {
        if (count > limit) {
            fault(field, null, count + " " + noun + " are over the limit of " + limit, "Give fewer.");
        }
        return count <= limit;
    }

    void instant(String field, @Nullable Instant value) {
        if (value == null) {
            return;
        }
        if (value.isBefore(Limits.EARLIEST) || !value.isBefore(Limits.LATEST)) {
            fault(field, value, "is not in the years 1970 to 2199", "Correct the year.");
        } else if (origin != null && Duration.between(origin, value).abs().toSeconds() > Limits.REACH_SECONDS) {
            fault(field, value, "is over 20 years from the first shift, at " + origin, "Correct the year.");
        }
    }

    void interval(Instant from, Instant to) {
        instant("from", from);
        instant("to", to);
        if (to.isBefore(from)) {
            fault("to", to, "is before \"from\", " + from, "Swap them or, past midnight, give the next day's date.");
        }
    }

    void point(@Nullable Point point) {
        if (point == null) {
            return;
        }
        if (!(Math.abs(point.lat()) <= 90)) {
            boolean swapped = Math.abs(point.lat()) <= 180 && Math.abs(point.lon()) <= 90;
            String fix = swapped ? "Are lat and lon swapped?" : "Give degrees from -90 to 90.";
            fault("lat", point.lat(), "is not a latitude", fix);
        }
        if (!(Math.abs(point.lon()) <= 180)) {
            fault("lon", point.lon(), "is not a longitude", "Give degrees from -180 to 180.");
        }
    }

    void names(String field, Set<String> names) {
        if (atMost(field, names.size(), Limits.ENTRIES, "entries")) {
            names.forEach(name -> id(field, name));
        }
    }

    void amounts(String field, Map<String, Integer> amounts) {
        names(field, amounts.keySet());
        amounts.forEach((name, amount) -> range(field + "." + name, amount, 0, Limits.AMOUNT));
    }

    private static boolean hasControl(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isISOControl(text.charAt(index))) {
                return true;
            }
        }
        return false;
    }

    private String pathOf(String field) {
        return path.isEmpty() || field.isEmpty() ? path + field : path + "." + field;
    }

    private static String shown(Object value) {
        if (value instanceof Double number && Math.abs(number) < 1e15) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value instanceof String text ? Text.quoted(text) : value.toString();
    }
}
