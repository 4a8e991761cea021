package dev.ronda.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A patrol car or a technician. No {@code territories} means all of them.
 *
 * @param firstShift the number of the first of {@code shifts}; it rises as a rolling horizon drops finished ones
 * @param device the id by which a GPS tracker knows the worker, when that is not {@code id}
 */
public record Worker(
        String id,
        String start,
        String end,
        boolean returns,
        Set<String> territories,
        Map<String, Integer> skills,
        Set<String> tools,
        Map<String, Integer> parts,
        List<Shift> shifts,
        int firstShift,
        List<Roster> roster,
        @Nullable String device) {
    public Worker {
        territories = Sorted.copyOf(territories);
        skills = Sorted.copyOf(skills);
        tools = Sorted.copyOf(tools);
        parts = Sorted.copyOf(parts);
        shifts = List.copyOf(shifts);
        roster = List.copyOf(roster);
    }

    public static Builder builder(String id, String start) {
        return new Builder(id, start);
    }

    public Builder toBuilder() {
        return new Builder(id, start)
                .end(end)
                .returns(returns)
                .territories(territories)
                .skills(skills)
                .tools(tools)
                .parts(parts)
                .shifts(shifts)
                .firstShift(firstShift)
                .roster(roster)
                .device(device);
    }

    /** The shift with this number, as routes give it. */
    public Shift shift(int number) {
        return shifts.get(number - firstShift);
    }

    public boolean hasShift(int number) {
        return number >= firstShift && number - firstShift < shifts.size();
    }

    public boolean canFill(Role role) {
        for (Map.Entry<String, Integer> skill : role.skills().entrySet()) {
            if (skills.getOrDefault(skill.getKey(), 0) < skill.getValue()) {
                return false;
            }
        }
        return true;
    }

    public boolean covers(@Nullable String territory) {
        return territory == null || territories.isEmpty() || territories.contains(territory);
    }

    /** Starts from the format's defaults. */
    public static final class Builder {
        private String id;
        private String start;
        private @Nullable String end;
        private boolean returns = true;
        private Set<String> territories = Set.of();
        private Map<String, Integer> skills = Map.of();
        private Set<String> tools = Set.of();
        private Map<String, Integer> parts = Map.of();
        private List<Shift> shifts = List.of();
        private int firstShift;
        private List<Roster> roster = List.of();
        private @Nullable String device;

        private Builder(String id, String start) {
            this.id = id;
            this.start = start;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder start(String value) {
            start = value;
            return this;
        }

        public Builder end(String value) {
            end = value;
            return this;
        }

        public Builder returns(boolean value) {
            returns = value;
            return this;
        }

        public Builder territories(Set<String> value) {
            territories = value;
            return this;
        }

        public Builder skills(Map<String, Integer> value) {
            skills = value;
            return this;
        }

        public Builder tools(Set<String> value) {
            tools = value;
            return this;
        }

        public Builder parts(Map<String, Integer> value) {
            parts = value;
            return this;
        }

        public Builder shifts(List<Shift> value) {
            shifts = value;
            return this;
        }

        public Builder firstShift(int value) {
            firstShift = value;
            return this;
        }

        public Builder roster(List<Roster> value) {
            roster = value;
            return this;
        }

        public Builder device(@Nullable String value) {
            device = value;
            return this;
        }

        public Worker build() {
            return new Worker(
                    id,
                    start,
                    end != null ? end : start,
                    returns,
                    territories,
                    skills,
                    tools,
                    parts,
                    shifts,
                    firstShift,
                    roster,
                    device);
        }
    }
}
