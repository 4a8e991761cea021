package dev.ronda.model;

import java.util.Map;

/** One of the workers that a job needs at once, with the least level of each skill. */
public record Role(Map<String, Integer> skills) {
    public static final Role ANYONE = new Role(Map.of());

    public Role {
        skills = Sorted.copyOf(skills);
    }
}
