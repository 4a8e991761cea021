package dev.ronda.formats.table;

import dev.ronda.formats.text.Reading.Decimal;
import dev.ronda.formats.text.Unreadable;
import dev.ronda.model.Point;
import dev.ronda.model.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table. Whether 1,234 is over a thousand follows from the table's other numbers. */
final class Numbers {
    private static final int LONGEST_TEXT = 60;
    private static final Pattern ANY = Pattern.compile("[-+−]?[\\d.,'’\\h]++(?:[eE][-+]?\\d+)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = form(',', '.');
    private static final Pattern WITH_COMMA = form('.', ',');
    private static final Pattern GROUPING = Pattern.compile("(?<=\\d)['’\\h](?=\\d{3}(?!\\d))");
    private static final Pattern PLAIN_DEGREES = Pattern.compile("[-+]?\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d\\d?)?");
    private static final Pattern LEDGER_NEGATIVE = Pattern.compile("\\(([\\d.]+)\\)|([\\d.]+)-");
    private static final Pattern DEGREES = Pattern.compile(
            "([NSEW])? ?([-+])?([\\d.]+) ?(?:[°º] ?(?:([\\d.]+) ?['′’] ?(?:([\\d.]+) ?(?:[\"″”]|''))?)?)? ?([NSEW])?");

    private final @Nullable Decimal implied;
    private final Supplier<Stream<String>> allTexts;
    private @Nullable Set<Decimal> marks;

    Numbers(@Nullable Decimal given, @Nullable Decimal implied, Supplier<Stream<String>> allTexts) {
        this.implied = implied;
        this.allTexts = allTexts;
        marks = given == null ? null : EnumSet.of(given);
    }

    static boolean looksLikeOne(String text) {
        return isDigits(text) || ANY.matcher(text).matches();
    }

    /** {@code typed} is true of a workbook's own numbers, which always have a point. */
    double parse(String given, boolean typed) {
        if (isDigits(given)) {
            return Integer.parseInt(given);
        }
        if (given.length() <= LONGEST_TEXT) {
            String text = GROUPING.matcher(given.replace('−', '-')).replaceAll("");
            boolean point = WITH_POINT.matcher(text).matches();
            if (!typed && EITHER_WAY.matcher(text).matches()) {
                point = mark(text) == Decimal.POINT;
            }
            if (point || WITH_COMMA.matcher(text).matches()) {
                return Double.parseDouble(
                        point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
            }
        }
        throw new Unreadable("is not a number", "Give digits only, with a decimal point or comma.");
    }

    /** Decimal degrees, or degrees, minutes and seconds, with a sign or a compass letter. */
    static double degrees(String given) {
        String text = Text.shortened(given).replace('−', '-').replace(',', '.');
        if ((text.endsWith(")") || text.endsWith("-"))
                && LEDGER_NEGATIVE.matcher(text).matches()) {
            text = LEDGER_NEGATIVE.matcher(text).replaceFirst("-$1$2");
        }
        if (PLAIN_DEGREES.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        Matcher match = DEGREES.matcher(text.toUpperCase(Locale.ROOT));
        try {
            if (match.matches()) {
                double degrees = part(match, 3) + part(match, 4) / 60 + part(match, 5) / 3600;
                boolean negative =
                        Stream.of(1, 2, 6).map(match::group).anyMatch(sign -> sign != null && "-SW".contains(sign));
                return negative ? -degrees : degrees;
            }
        } catch (NumberFormatException expected) {
            // Several points, as when a spreadsheet has taken a coordinate for thousands.
        }
        throw new Unreadable("is not a coordinate", "Give degrees, as in -30.0346.");
    }

    /** "lat, lon", as maps copy it. */
    static Point point(String text) {
        for (String separator : List.of(";", ", ", ",", " ")) {
            List<String> halves = Pattern.compile(separator)
                    .splitAsStream(Text.shortened(text))
                    .map(String::strip)
                    .toList();
            if (halves.size() == 2) {
                return new Point(degrees(halves.get(0)), degrees(halves.get(1)));
            }
        }
        throw new Unreadable("is not a latitude and a longitude", "Give both, as in \"-30.0346, -51.2177\".");
    }

    private static boolean isDigits(String text) {
        boolean digits = !text.isEmpty() && text.length() < 10;
        for (int index = 0; digits && index < text.length(); index++) {
            digits = text.charAt(index) >= '0' && text.charAt(index) <= '9';
        }
        return digits;
    }

    private Decimal mark(String text) {
        Set<Decimal> known = marks;
        if (known == null) {
            known = allTexts.get().flatMap(Numbers::markShownBy).collect(Collectors.toSet());
            marks = known;
        }
        if (known.size() == 1) {
            return known.iterator().next();
        }
        if (implied == Decimal.POINT && text.contains(".")) {
            return Decimal.POINT;
        }
        throw new Unreadable("may have a decimal mark or a thousands mark", "Give --decimal point or --decimal comma.");
    }

    private static Stream<Decimal> markShownBy(String text) {
        if (text.length() > LONGEST_TEXT) {
            return Stream.empty();
        }
        boolean point = WITH_POINT.matcher(text).matches();
        return point == WITH_COMMA.matcher(text).matches()
                ? Stream.empty()
                : Stream.of(point ? Decimal.POINT : Decimal.COMMA);
    }

    private static double part(Matcher match, int group) {
        return match.group(group) == null ? 0 : Double.parseDouble(match.group(group));
    }

    private static Pattern form(char thousands, char decimal) {
        return Pattern.compile("[-+]?(?:(?:[1-9]\\d{0,2}(?:[T]\\d{3})+|\\d+)(?:[D]\\d*)?|[D]\\d+)(?:[eE][-+]?\\d\\d?)?"
                .replace('T', thousands)
                .replace('D', decimal));
    }
}
