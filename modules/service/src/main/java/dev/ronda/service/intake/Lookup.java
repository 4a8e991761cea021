package dev.ronda.service.intake;

import dev.ronda.formats.field.Directory;
import dev.ronda.model.BadInputException;
import dev.ronda.model.Text;
import dev.ronda.service.state.Listing;
import dev.ronda.service.state.Listings;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The directory for one message. A name that several regions share finds nothing: a guess could send a car across the country. */
final class Lookup implements Directory {
    private final Listings listings;
    private final Predicate<String> scope;
    private @Nullable BadInputException ambiguity;

    Lookup(Listings listings, Predicate<String> scope) {
        this.listings = listings;
        this.scope = scope;
    }

    @Override
    public Optional<Tracked> device(String id) {
        return only("device", id, listings.withDevice(id))
                .flatMap(listings::of)
                .flatMap(listing ->
                        listing.tracking(id).map(member -> new Tracked(listing.id(), member.id(), member.base())));
    }

    @Override
    public Optional<String> regionOfAccount(String account) {
        return only("account", account, listings.withAccount(account));
    }

    @Override
    public @Nullable ZoneId zoneOf(String region) {
        return listings.of(region).map(Listing::timeZone).orElse(null);
    }

    /** The truer cause, when decoding failed after such a name. */
    Optional<BadInputException> ambiguity() {
        return Optional.ofNullable(ambiguity);
    }

    private Optional<String> only(String kind, String name, List<String> regions) {
        List<String> found = regions.stream().filter(scope).toList();
        if (found.size() > 1) {
            ambiguity = new BadInputException(
                    kind + " " + Text.quoted(name) + " is in several regions: "
                            + Text.shortened(String.join(", ", found)),
                    "Make it unique, or name one with ?region= or a region header.");
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
