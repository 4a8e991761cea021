package dev.ronda.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Work at a site or a point. Times are in seconds.
 *
 * @param score absent when it follows from the defaults; see {@link Problem#scoreOf}
 * @param due absent when it follows from the defaults; see {@link Problem#dueOf}
 * @param frequency times a year, for a preventive job's priority
 * @param crew at least one role; role 0 carries the tools and parts
 * @param interruptible whether a call may pull a worker off it once started
 * @param urgency among calls that wait, higher goes first
 */
public record Job(
        String id,
        JobKind kind,
        @Nullable String site,
        @Nullable Point point,
        int duration,
        @Nullable Double score,
        boolean mandatory,
        List<Window> windows,
        @Nullable Instant raised,
        @Nullable Instant due,
        @Nullable Double frequency,
        List<Role> crew,
        Set<String> tools,
        Map<String, Integer> parts,
        int visits,
        int minGap,
        List<Precedence> after,
        boolean interruptible,
        int urgency,
        @Nullable String note) {
    public Job {
        windows = List.copyOf(windows);
        crew = List.copyOf(crew);
        tools = Sorted.copyOf(tools);
        parts = Sorted.copyOf(parts);
        after = List.copyOf(after);
    }

    public static Builder builder(String id) {
        return new Builder(id);
    }

    public Builder toBuilder() {
        return new Builder(id)
                .kind(kind)
                .site(site)
                .point(point)
                .duration(duration)
                .score(score)
                .mandatory(mandatory)
                .windows(windows)
                .raised(raised)
                .due(due)
                .frequency(frequency)
                .crew(crew)
                .tools(tools)
                .parts(parts)
                .visits(visits)
                .minGap(minGap)
                .after(after)
                .interruptible(interruptible)
                .urgency(urgency)
                .note(note);
    }

    /** Starts from the format's defaults. */
    public static final class Builder {
        private String id;
        private JobKind kind = JobKind.PREVENTIVE;
        private @Nullable String site;
        private @Nullable Point point;
        private int duration;
        private @Nullable Double score;
        private @Nullable Boolean mandatory;
        private List<Window> windows = List.of();
        private @Nullable Instant raised;
        private @Nullable Instant due;
        private @Nullable Double frequency;
        private List<Role> crew = List.of(Role.ANYONE);
        private Set<String> tools = Set.of();
        private Map<String, Integer> parts = Map.of();
        private int visits = 1;
        private int minGap;
        private List<Precedence> after = List.of();
        private boolean interruptible;
        private int urgency;
        private @Nullable String note;

        private Builder(String id) {
            this.id = id;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder kind(JobKind value) {
            kind = value;
            return this;
        }

        public Builder site(@Nullable String value) {
            site = value;
            return this;
        }

        public Builder point(@Nullable Point value) {
            point = value;
            return this;
        }

        public Builder duration(int value) {
            duration = value;
            return this;
        }

        public Builder score(@Nullable Double value) {
            score = value;
            return this;
        }

        public Builder mandatory(boolean value) {
            mandatory = value;
            return this;
        }

        public Builder windows(List<Window> value) {
            windows = value;
            return this;
        }

        public Builder raised(@Nullable Instant value) {
            raised = value;
            return this;
        }

        public Builder due(@Nullable Instant value) {
            due = value;
            return this;
        }

        public Builder frequency(@Nullable Double value) {
            frequency = value;
            return this;
        }

        public Builder crew(List<Role> value) {
            crew = value;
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

        public Builder visits(int value) {
            visits = value;
            return this;
        }

        public Builder minGap(int value) {
            minGap = value;
            return this;
        }

        public Builder after(List<Precedence> value) {
            after = value;
            return this;
        }

        public Builder interruptible(boolean value) {
            interruptible = value;
            return this;
        }

        public Builder urgency(int value) {
            urgency = value;
            return this;
        }

        public Builder note(@Nullable String value) {
            note = value;
            return this;
        }

        /** One role with these skills. */
        public Builder skills(Map<String, Integer> value) {
            return crew(List.of(new Role(value)));
        }

        public Job build() {
            return new Job(
                    id,
                    kind,
                    site,
                    point,
                    duration,
                    score,
                    mandatory != null ? mandatory : kind != JobKind.PREVENTIVE,
                    windows,
                    raised,
                    due,
                    frequency,
                    crew,
                    tools,
                    parts,
                    visits,
                    minGap,
                    after,
                    interruptible,
                    urgency,
                    note);
        }
    }
}
