package dev.ronda.model;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Immutable copies in a fixed order. {@code Map.copyOf} changes order with each JVM, and seeded runs must repeat. */
@Internal
public final class Sorted {
    private Sorted() {}

    public static <V> Map<String, V> copyOf(Map<String, V> map) {
        return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(map));
    }

    public static <T extends Comparable<T>> Set<T> copyOf(Collection<T> values) {
        return values.isEmpty() ? Set.of() : Collections.unmodifiableSet(new TreeSet<>(values));
    }
}
