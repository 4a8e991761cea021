package dev.ronda.bench.sets;

import dev.ronda.model.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a benchmark file that are not blank. Every complaint names the file and the line. */
record TextFile(Path path, List<Line> lines) {
    private static final String USE_ORIGINAL = "Use the file as its authors published it.";

    static TextFile read(Path path) {
        try {
            byte[] bytes = Files.readAllBytes(path);
            boolean utf16 = bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xFE + (byte) 0xFF;
            String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            List<String> raw =
                    text.replace("\uFEFF", "").replace('\u00A0', ' ').lines().toList();
            return new TextFile(
                    path,
                    IntStream.range(0, raw.size())
                            .mapToObj(index ->
                                    new Line(path, index + 1, raw.get(index).strip()))
                            .filter(line -> !line.text().isEmpty())
                            .toList());
        } catch (NoSuchFileException missing) {
            throw new BadInputException(
                    path + " does not exist", "Give the folder that holds trsp, toptw and the rest.");
        } catch (IOException failure) {
            throw new BadInputException("cannot read " + path + ": " + failure.getMessage(), USE_ORIGINAL);
        }
    }

    /** The first line that starts with {@code prefix}. */
    Line line(String prefix) {
        return lines.stream()
                .filter(line -> line.text().startsWith(prefix))
                .findFirst()
                .orElseThrow(() -> fault("has no line that starts with \"" + prefix + "\""));
    }

    /** The lines of figures that follow the heading that starts with {@code prefix}; at least one. */
    List<Line> rowsUnder(String prefix) {
        List<Line> rows = lines.stream()
                .skip(lines.indexOf(line(prefix)) + 1L)
                .takeWhile(line -> Character.isDigit(line.text().charAt(0)))
                .toList();
        if (rows.isEmpty()) {
            throw fault("has no rows under \"" + prefix + "\"");
        }
        return rows;
    }

    List<Line> rowsUnder(String prefix, int expected) {
        List<Line> rows = rowsUnder(prefix);
        if (rows.size() != expected) {
            throw fault("has " + rows.size() + " rows under \"" + prefix + "\" where " + expected + " are due");
        }
        return rows;
    }

    BadInputException fault(String what) {
        return new BadInputException(path + " " + what, USE_ORIGINAL);
    }

    /** One line, in fields parted by white space. */
    record Line(Path path, int position, String text) {
        List<String> fields() {
            return List.of(text.split("\\s+"));
        }

        /** A negative index counts from the end. */
        String field(int index) {
            List<String> fields = fields();
            if (index >= fields.size() || -index > fields.size()) {
                throw fault("has only " + fields.size() + " fields");
            }
            return fields.get(index < 0 ? fields.size() + index : index);
        }

        double number(int index) {
            return parse(field(index));
        }

        int whole(int index) {
            return (int) number(index);
        }

        /** The figure that ends a line such as {@code CAPACITY : 200} or {@code param T:= 695;}. */
        int setting() {
            return (int) parse(text.replaceAll("^.*[:=]|[;\\s]", ""));
        }

        double parse(String token) {
            if (!token.matches("-?\\d+(\\.\\d*)?")) {
                throw fault("has \"" + token + "\" where a number is due");
            }
            return Double.parseDouble(token);
        }

        BadInputException fault(String what) {
            return new BadInputException(path + " line " + position + " " + what, USE_ORIGINAL);
        }
    }
}
