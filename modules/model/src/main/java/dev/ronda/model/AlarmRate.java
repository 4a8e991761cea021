package dev.ronda.model;

import java.util.List;

/** Expected alarms at a site in each of the week's 168 local hours, from Monday 00:00. */
public record AlarmRate(String site, List<Double> perHour) {
    public static final int HOURS = 168;

    public AlarmRate {
        perHour = List.copyOf(perHour);
    }
}
