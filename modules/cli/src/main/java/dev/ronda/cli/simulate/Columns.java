package dev.ronda.cli.simulate;

import dev.ronda.model.Text;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines rows up for a terminal: labels to the left, figures to the right. */
final class Columns {
    private Columns() {}

    static String of(List<List<String>> table) {
        List<List<String>> rows = table.stream()
                .map(row -> row.stream().map(Text::printable).toList())
                .toList();
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                                .mapToObj(column -> String.format(
                                        Locale.ROOT,
                                        (column == 0 ? "%-" : "%") + widths[column] + "s",
                                        row.get(column)))
                                .collect(Collectors.joining("   "))
                                .stripTrailing()
                        + "\n")
                .collect(Collectors.joining());
    }
}
