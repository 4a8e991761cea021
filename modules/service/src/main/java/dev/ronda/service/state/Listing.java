package dev.ronda.service.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ronda.formats.json.Json;
import dev.ronda.model.Problem;
import dev.ronda.model.Site;
import dev.ronda.model.Worker;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The little that every instance must know of a region without restoring it. */
public record Listing(String id, @Nullable ZoneId timeZone, List<String> workers, List<String> accounts) {
    public Listing {
        workers = List.copyOf(workers);
        accounts = List.copyOf(accounts);
    }

    public static Listing of(Problem problem) {
        return new Listing(
                problem.id(),
                problem.timeZone(),
                problem.workers().stream().map(Worker::id).toList(),
                problem.sites().stream()
                        .map(Site::account)
                        .filter(Objects::nonNull)
                        .toList());
    }

    byte[] encode() {
        ObjectNode node = Json.object().put("id", id);
        if (timeZone != null) {
            node.put("timeZone", timeZone.getId());
        }
        workers.forEach(node.putArray("workers")::add);
        accounts.forEach(node.putArray("accounts")::add);
        return Json.bytes(node);
    }

    static Listing decode(byte[] entry) {
        JsonNode node = Json.parse(entry);
        return new Listing(
                node.path("id").asText(),
                node.has("timeZone") ? ZoneId.of(node.path("timeZone").asText()) : null,
                node.path("workers").valueStream().map(JsonNode::asText).toList(),
                node.path("accounts").valueStream().map(JsonNode::asText).toList());
    }
}
