package dev.ronda.formats.field;

import dev.ronda.formats.field.AlarmCodes.Meaning;
import dev.ronda.formats.json.Value;
import dev.ronda.formats.text.Unreadable;
import dev.ronda.formats.text.Words;
import dev.ronda.model.Text;
import dev.ronda.model.check.Limits;
import dev.ronda.model.event.Event;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An alarm receiver's JSON: an account, and a Contact ID or SIA code. No standard names the keys, so several do. */
public final class AlarmReceiver {
    private static final List<String> ACCOUNT = List.of("account", "accountnumber", "accountid", "accountcode", "acct");
    private static final List<String> CODE =
            List.of("code", "eventcode", "contactid", "cid", "siacode", "sia", "event", "message");
    private static final List<String> QUALIFIER = List.of("qualifier", "eventqualifier", "q");
    private static final List<String> ZONE = List.of("zone", "zonenumber", "point");
    private static final List<String> TIME = List.of("time", "timestamp", "datetime", "receivedat");

    /** A qualifier and an event, perhaps with the account and "18" before and the partition and zone after. */
    private static final Pattern CONTACT_ID =
            Pattern.compile("(?:([0-9A-F]{4})[19]8(?=.{9}))?([136ERP])?(\\d{3})(?:\\d\\d(\\d{3})[0-9A-F]?)?");
    /** Two capitals and a zone, alone or in a block such as {@code Nri1/BA01}. */
    private static final Pattern SIA =
            Pattern.compile("(?:^[NO]?|[/|][NO]?)(?:[a-z]{2}[\\d:-]*+)?([A-Z]{2})(\\d{0,8})(?=$|[/|^*\\]])");

    private AlarmReceiver() {}

    public static List<Event> decode(byte[] body, Directory directory, Instant receivedAt) {
        return Signals.decode(body, in -> read(in, directory, receivedAt));
    }

    private static List<Event> read(Value in, Directory directory, Instant receivedAt) {
        String qualifier = any(in, QUALIFIER).or("", Value::text);
        Optional<Signal> parsed = any(in, CODE).parse(code -> signal(code, qualifier), Optional.empty());
        if (parsed.isEmpty()) {
            return List.of();
        }
        Signal signal = parsed.get();
        Value given = any(in, ACCOUNT);
        String account =
                given.present() || signal.account().isEmpty() ? given.text().strip() : signal.account();
        String region = in.get("region").or(directory.regionOfAccount(account).orElse(""), Value::text);
        if (region.isEmpty()) {
            given.fault(
                    "sent a " + signal.meaning().label() + " alarm, but no site has this account",
                    "Set \"account\" on the site.");
            return List.of();
        }
        Instant time = Signals.timeOr(any(in, TIME).node().asText(), directory.zoneOf(region), receivedAt);
        String zone = Text.shortened(any(in, ZONE).node().asText(signal.zone()));
        // Receivers' own sequence numbers wrap round, so they cannot be ids.
        String id = Signals.id(
                account + ":" + signal.code() + (zone.isEmpty() ? "" : ":" + zone) + ":" + time.getEpochSecond());
        String label = signal.meaning().label() + " (" + signal.code() + (zone.isEmpty() ? "" : ", zone " + zone) + ")";
        Event.Header header = new Event.Header(id, region, time, "receiver");
        return List.of(new Event.AlarmRaised(
                header,
                null,
                account,
                null,
                null,
                null,
                null,
                List.of(),
                signal.meaning().urgency(),
                label));
    }

    /** Empty for a code that makes no job. Of several codes in one block, the most urgent counts. */
    private static Optional<Signal> signal(String given, String qualifier) {
        String text = given.length() > Limits.ID_LENGTH ? "" : given.replaceAll("\\s", "");
        Matcher contactId = CONTACT_ID.matcher(text.toUpperCase(Locale.ROOT));
        if (contactId.matches()) {
            String state = Words.key(Objects.requireNonNullElse(contactId.group(2), qualifier));
            boolean restore = state.equals("3") || state.equals("r") || state.startsWith("rest");
            return AlarmCodes.contactId(Integer.parseInt(contactId.group(3)))
                    .filter(meaning -> !restore)
                    .map(meaning -> new Signal(
                            "E" + contactId.group(3),
                            meaning,
                            Objects.toString(contactId.group(4), ""),
                            Objects.toString(contactId.group(1), "")));
        }
        var codes = SIA.matcher(text.matches("[a-z]{2}\\d*") ? text.toUpperCase(Locale.ROOT) : text)
                .results()
                .toList();
        if (codes.isEmpty()) {
            throw new Unreadable("is neither a Contact ID nor a SIA code", "Give one such as \"E130\" or \"BA\".");
        }
        return codes.stream()
                .flatMap(
                        code -> AlarmCodes.sia(code.group(1))
                                .map(meaning -> new Signal(code.group(1), meaning, code.group(2), ""))
                                .stream())
                .max(Comparator.comparingInt(signal -> signal.meaning().urgency()));
    }

    /** The first of these keys that is there, in any case or spacing. */
    private static Value any(Value in, List<String> keys) {
        return in.get(keys.stream()
                .flatMap(key -> in.node()
                        .propertyStream()
                        .filter(member -> !member.getValue().isNull()
                                && Words.key(member.getKey()).equals(key))
                        .map(Map.Entry::getKey))
                .findFirst()
                .orElse(keys.get(0)));
    }

    private record Signal(String code, Meaning meaning, String zone, String account) {}
}
