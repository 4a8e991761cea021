package dev.ronda.formats.field;

import java.util.Optional;

/** Which Contact ID and SIA codes need someone on site. Restores, tests, arming, troubles and cancels do not. */
final class AlarmCodes {
    private static final Meaning MEDICAL = new Meaning("medical", Signals.LIFE);
    private static final Meaning FIRE = new Meaning("fire", Signals.LIFE);
    private static final Meaning PANIC = new Meaning("panic", Signals.LIFE);
    private static final Meaning GAS = new Meaning("gas", Signals.LIFE);
    private static final Meaning BURGLARY = new Meaning("burglary", 0);
    private static final Meaning TAMPER = new Meaning("tamper", 0);
    private static final Meaning GENERAL = new Meaning("alarm", 0);
    private static final Meaning BUILDING = new Meaning("water or temperature", -1);

    private AlarmCodes() {}

    /** For a new event. Every code from 100 to 199 is an alarm of some kind. */
    static Optional<Meaning> contactId(int code) {
        if (code < 100 || code > 199) {
            return Optional.empty();
        }
        return Optional.of(
                switch (code) {
                    case 137, 144, 145 -> TAMPER;
                    case 146, 155 -> BURGLARY;
                    case 151, 162 -> GAS;
                    case 152, 153, 154, 158, 159 -> BUILDING;
                    default ->
                        switch (code / 10) {
                            case 10 -> MEDICAL;
                            case 11 -> FIRE;
                            case 12 -> PANIC;
                            case 13 -> BURGLARY;
                            default -> GENERAL;
                        };
                });
    }

    static Optional<Meaning> sia(String code) {
        return switch (code) {
            case "MA", "QA" -> Optional.of(MEDICAL);
            case "FA", "FM", "KA", "SA" -> Optional.of(FIRE);
            case "PA", "HA" -> Optional.of(PANIC);
            case "GA" -> Optional.of(GAS);
            case "BA", "BM", "BV", "DF", "DL", "EA" -> Optional.of(BURGLARY);
            case "TA", "AA", "JA" -> Optional.of(TAMPER);
            case "UA", "UX", "UZ" -> Optional.of(GENERAL);
            case "WA", "ZA" -> Optional.of(BUILDING);
            default -> Optional.empty();
        };
    }

    record Meaning(String label, int urgency) {}
}
